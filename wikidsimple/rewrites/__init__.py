"""The rules of the light, balanced and strong presets, and the guards that keep them true."""
