name: The workshop
email: workshop@example.com
about: Builds the frames and wheels, and does *every* repair.
