openapi: 3.1.0
info:
  title: Depot
  version: 1.5.0
paths:
  /parts:
    post:
      operationId: addPart
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: "#/components/schemas/Part" }
      responses:
        "201":
          description: The part as it is stored
          content:
            application/json:
              schema: { $ref: "#/components/schemas/Part" }
  /parts/{id}:
    get:
      operationId: getPart
      parameters:
        - { name: id, in: path, required: true, schema: { type: integer } }
      responses:
        "200":
          description: The part
          content:
            application/json:
              schema: { $ref: "#/components/schemas/Part" }
  /parcels:
    post:
      operationId: sendParcel
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [part, length]
              properties:
                part: { type: integer }
                length: { type: number, x-unit: m }
                note: { type: string, maxLength: 8 }
      responses:
        "204":
          description: It is on its way
components:
  schemas:
    Part:
      type: object
      required: [id, name, length]
      properties:
        id: { type: integer, readOnly: true }
        name: { type: string }
        length: { type: number, x-unit: mm }
        state: { enum: [stocked, ordered, retired], readOnly: true }
