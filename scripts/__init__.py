"""Scripts that rebuild the embedded parser and model, and measure them."""
