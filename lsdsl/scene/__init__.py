"""What the turtle drew, as arrays, and the triangles that show it."""
