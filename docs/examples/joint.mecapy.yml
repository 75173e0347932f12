name: joint
units: { Length: mm, Stress: MPa }
functions:
  preload:
    handler: joint:preload
    inputs:
      bolt: { type: { d: Length, Re: Stress } }
    outputs:
      range: { type: { least: Force, most: Force } }
