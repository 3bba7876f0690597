"""What the labels of a page say, and which figure or point each belongs to."""
