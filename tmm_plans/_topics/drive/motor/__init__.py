"""The choice of a motor by the machine's mean power, and the split of the ratio between the reducer and a gear pair."""
