en:
  next: Next
  fallback: This page has not been translated yet.
  error:
    404: { message: Page not found, description: There is nothing at this address. }
da:
  next: Næste
  fallback: Denne side er endnu ikke oversat.
  error:
    404: { message: Siden findes ikke, description: Der er ikke noget på denne adresse. }
