"""From a laboratory's text or table to analyses, with an account of every part of it."""
