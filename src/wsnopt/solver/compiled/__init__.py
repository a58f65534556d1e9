"""What the kernels are written with: decorators, 64-lane vectors, random draws and sorting."""
