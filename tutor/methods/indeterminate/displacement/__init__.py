"""What slope-deflection and moment distribution share: spans, joint movements and fixed-end moments."""
