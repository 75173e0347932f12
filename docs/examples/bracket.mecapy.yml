# A steel bracket, bolted to a wall, with a load hung from its tip.
name: bracket

types:
  Bolt:
    type:
      d: Length[mm]
      grade: literal[8.8, 10.9, 12.9]
  Tension:
    parent: Force

functions:
  wall_moment:
    handler: bracket:wall_moment
    inputs:
      load:
        type: Force
        description: Weight hung from the tip
      reach:
        type: Length[mm]
        description: From the wall to the load
    outputs:
      moment:
        type: Moment[N·mm]

  bolt_tension:
    handler: bracket:bolt_tension
    inputs:
      moment:
        type: Moment[N·mm]
      spacing:
        type: Length[mm]
        description: From the upper bolt to the bracket's lower edge
    outputs:
      tension:
        type: Tension

  bolt_margin:
    handler: bracket:bolt_margin
    inputs:
      tension:
        type: Force
      bolt:
        type: Bolt
    outputs:
      stress:
        type: Stress[MPa]
      margin:
        type: Float
        description: Proof load ÷ tension, less one
