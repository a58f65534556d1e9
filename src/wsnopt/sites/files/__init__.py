"""Users' files. Every reader keeps three rules.

Nothing vanishes: a row that holds a position is used, or left out by a flag, or refused (`account.py`).
A flag is obeyed, and every refusal names one that gets past it (`flags.py`).
Doubt is a refusal: where two readings would give different plans, neither is chosen (`account.doubt`).
"""
