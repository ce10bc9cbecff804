"""Methods that find the forces that equilibrium leaves open."""
