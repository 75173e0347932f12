# The next version of bracket.mecapy.yml. One of its changes breaks bracket.workflow.json.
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
        type: Length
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
      holds:
        type: Boolean

  larger:
    handler: bracket:larger
    generics: { T: Float }
    inputs:
      a: { type: T }
      b: { type: T }
    outputs:
      result: { type: T }
