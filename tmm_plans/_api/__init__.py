"""What `import tmm_plans` offers. Everything else in the package is private."""
