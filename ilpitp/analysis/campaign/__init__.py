"""Choose a team of seeds: the cheapest that reaches a coverage, or the best for a budget.

`terms` checks what is asked for, and defines the words that the other modules use. `searching`
finds a team on those terms, and `describing` makes a `Plan` of it. docs/campaign.md has the rules.
"""
