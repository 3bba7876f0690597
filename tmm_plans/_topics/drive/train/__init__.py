"""Any train of spur wheels and carriers: its speeds by Willis's equations, and again by velocity triangles."""
