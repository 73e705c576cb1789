"""Drop-in replacements: `bermuda`, and `partseg` for PartSegCore's `triangulate` module.

It uses all other layers.
"""
