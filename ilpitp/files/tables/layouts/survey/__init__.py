"""Surveys in which each respondent names other people."""
