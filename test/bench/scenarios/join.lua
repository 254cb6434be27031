sim.join("wilson")
