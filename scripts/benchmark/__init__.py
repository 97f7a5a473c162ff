"""Time WikidSimple beside its peers: python -m scripts.benchmark"""
