"""Where a salt's solution crystallises, freezes and boils."""
