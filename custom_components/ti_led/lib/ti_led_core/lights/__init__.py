"""How a light behaves. Nothing here touches hardware or reads a clock."""
