"""Text in and out: files, sentences and tokens that keep their offsets."""
