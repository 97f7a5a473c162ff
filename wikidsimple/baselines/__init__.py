"""The systems that the thesis compares itself with, each as a way to build a forest."""
