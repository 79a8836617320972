"""The network drawing: where nodes go, how they look, and the scripts in ``web/`` that show them.

Python gives the scripts three pieces of plain data:

- The *scene* (`scene`) is the nodes and links, and where they are. It is made once per network.
- A *paint* (`paint`) is how the nodes look for one question, such as one alpha or one cascade.
- The *look* (`look`) is what the user has chosen, such as the measure that sizes the nodes.
"""
