- code: value_added
  reason: Our clients pass over a state that they do not know.
