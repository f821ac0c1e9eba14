"""The one frame that every explorer shares: controls, a picture and a readout."""
