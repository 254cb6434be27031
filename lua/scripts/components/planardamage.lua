---Damage that ordinary armour and planar resistance do not reduce.
return require("dstsim/planar_figure")("Damage")
