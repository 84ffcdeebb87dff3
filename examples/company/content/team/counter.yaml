name: The counter
email: counter@example.com
about: Takes orders, books fittings and answers the post.
