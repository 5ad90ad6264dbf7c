"""From amounts in any unit to molalities."""
