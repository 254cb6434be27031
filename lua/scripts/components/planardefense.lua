---Takes this much off each blow's planar damage.
return require("dstsim/planar_figure")("Defense")
