"""The workbench: a local page for drawing, stepping through constructions and checking photographs."""
