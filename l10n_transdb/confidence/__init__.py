"""How far to trust a text: its signs, and the model that weighs them."""
