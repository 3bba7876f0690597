"""Links, pairs and loads; Assur groups; assembly and the branch it stays on."""
