openapi: 3.1.0
info:
  title: safe-launcher-emulator
  description: |-
    The SAFE Launcher API v0.6, and this emulator's additions to it.

    Every route also answers under `/0.5` and `/0.6`, with or without a trailing slash, and fixed words in a path ignore letter case. Request bodies are read whatever their `Content-Type`.
  version: 0.1.0
  license:
    name: MIT
    identifier: MIT
components:
  securitySchemes:
    token:
      type: http
      scheme: bearer
      description: From `POST /auth`
    adminToken:
      type: http
      scheme: bearer
      description: "`--admin-token`, needed beyond loopback"
  schemas:
    Error:
      additionalProperties: false
      type: object
      required:
        - errorCode
        - description
        - detail
      properties:
        errorCode:
          type: integer
        description:
          description: Fixed text, as the original launcher had it
          type: string
        detail:
          description: One sentence on the cause and the cure
          type: string
paths:
  /health:
    get:
      operationId: get_health
      summary: Check that the launcher and its store answer
      tags:
        - Launcher
      security:
        - {}
        - token: []
      responses:
        "200":
          description: Done
          content:
            text/plain:
              schema:
                type: string
                enum:
                  - OK
        "400":
          description: Bad input, or an operation that the rules refuse
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: A token is missing, or is not live
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
    head:
      operationId: head_health
      summary: Check that the launcher and its store answer
      tags:
        - Launcher
      security:
        - {}
        - token: []
      responses:
        "200":
          description: Done
          content:
            text/plain:
              schema:
                type: string
                enum:
                  - OK
        "400":
          description: Bad input, or an operation that the rules refuse
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: A token is missing, or is not live
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /openapi.yaml:
    get:
      operationId: get_openapi_yaml
      summary: This description of the API
      tags:
        - Launcher
      security:
        - {}
        - token: []
      responses:
        "200":
          description: The document
          content:
            text/yaml:
              schema:
                type: string
        "400":
          description: Bad input, or an operation that the rules refuse
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: A token is missing, or is not live
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /pac-file:
    get:
      operationId: get_pac_file
      summary: A proxy script that sends `.safenet` to this launcher
      tags:
        - Launcher
      security:
        - {}
        - token: []
      responses:
        "200":
          description: The document
          content:
            application/x-ns-proxy-autoconfig:
              schema:
                type: string
        "400":
          description: Bad input, or an operation that the rules refuse
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: A token is missing, or is not live
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /safe.js:
    get:
      operationId: get_safe_js
      summary: The SAFE Browser's globals, for this launcher
      tags:
        - Launcher
      security:
        - {}
        - token: []
      responses:
        "200":
          description: The document
          content:
            text/javascript:
              schema:
                type: string
        "400":
          description: Bad input, or an operation that the rules refuse
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: A token is missing, or is not live
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /auth:
    post:
      operationId: post_auth
      summary: Ask for a token
      tags:
        - Authorisation
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required:
                - app
                - permissions
              properties:
                app:
                  type: object
                  required:
                    - name
                    - id
                    - vendor
                    - version
                  properties:
                    name:
                      type: string
                    id:
                      type: string
                    vendor:
                      type: string
                    version:
                      type: string
                permissions:
                  type: array
                  items:
                    enum:
                      - LOW_LEVEL_API
                      - SAFE_DRIVE_ACCESS
                    type: string
      parameters:
        - schema:
            type: string
          in: header
          name: Safe-Account
          required: false
          description: The account to act for; made on first use
      security:
        - {}
        - token: []
      responses:
        "200":
          description: Done
          content:
            application/json:
              schema:
                additionalProperties: false
                type: object
                required:
                  - token
                  - permissions
                properties:
                  token:
                    type: string
                  permissions:
                    type: array
                    items:
                      enum:
                        - LOW_LEVEL_API
                        - SAFE_DRIVE_ACCESS
                      type: string
        "400":
          description: Bad input, or an operation that the rules refuse
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: The user denied it (text), or the origin is not trusted (JSON)
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
            text/plain:
              schema:
                type: string
                enum:
                  - Unauthorised
        default:
          description: Any other error
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
    get:
      operationId: get_auth
      summary: Check that a token is live
      tags:
        - Authorisation
      security:
        - token: []
      responses:
        "200":
          description: Done
          content:
            text/plain:
              schema:
                type: string
                enum:
                  - OK
        "400":
          description: Bad input, or an operation that the rules refuse
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: A token is missing, or is not live
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
    delete:
      operationId: delete_auth
      summary: End the session, and free its handles
      tags:
        - Authorisation
      security:
        - token: []
      responses:
        "200":
          description: Done
          content:
            text/plain:
              schema:
                type: string
                enum:
                  - OK
        "400":
          description: Bad input, or an operation that the rules refuse
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: A token is missing, or is not live
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /data-id/structured-data:
    post:
      operationId: post_data_id_structured_data
      summary: Get the data id of a structured record, stored or not
      tags:
        - Data ids, ciphers and keys
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required:
                - name
              properties:
                name:
                  anyOf:
                    - type: string
                      format: byte
                    - type: object
                      required:
                        - type
                        - data
                      properties:
                        type:
                          type: string
                          enum:
                            - Buffer
                        data:
                          type: array
                          items:
                            minimum: 0
                            maximum: 255
                            type: integer
                typeTag:
                  description: "An unsigned 64-bit integer: a number, or a decimal string past 2^53 - 1"
                  anyOf:
                    - minimum: 0
                      type: integer
                    - pattern: ^\d+$
                      type: string
      parameters:
        - schema:
            anyOf:
              - minimum: 0
                type: integer
              - pattern: ^\d+$
                type: string
          in: header
          name: Tag-Type
          required: false
          description: The type tag; 500 by default
        - schema:
            anyOf:
              - minimum: 0
                type: integer
              - pattern: ^\d+$
                type: string
          in: header
          name: Type-Tag
          required: false
          description: Another spelling of `Tag-Type`
      security:
        - {}
        - token: []
      responses:
        "200":
          description: Done
          content:
            application/json:
              schema:
                additionalProperties: false
                type: object
                required:
                  - handleId
                properties:
                  handleId:
                    minimum: 1
                    type: integer
        "400":
          description: Bad input, or an operation that the rules refuse
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: A token is missing, or is not live
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /data-id/structuredData:
    post:
      operationId: post_data_id_structuredData
      summary: Get the data id of a structured record, stored or not
      tags:
        - Data ids, ciphers and keys
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required:
                - name
              properties:
                name:
                  anyOf:
                    - type: string
                      format: byte
                    - type: object
                      required:
                        - type
                        - data
                      properties:
                        type:
                          type: string
                          enum:
                            - Buffer
                        data:
                          type: array
                          items:
                            minimum: 0
                            maximum: 255
                            type: integer
                typeTag:
                  description: "An unsigned 64-bit integer: a number, or a decimal string past 2^53 - 1"
                  anyOf:
                    - minimum: 0
                      type: integer
                    - pattern: ^\d+$
                      type: string
      parameters:
        - schema:
            anyOf:
              - minimum: 0
                type: integer
              - pattern: ^\d+$
                type: string
          in: header
          name: Tag-Type
          required: false
          description: The type tag; 500 by default
        - schema:
            anyOf:
              - minimum: 0
                type: integer
              - pattern: ^\d+$
                type: string
          in: header
          name: Type-Tag
          required: false
          description: Another spelling of `Tag-Type`
      security:
        - {}
        - token: []
      responses:
        "200":
          description: Done
          content:
            application/json:
              schema:
                additionalProperties: false
                type: object
                required:
                  - handleId
                properties:
                  handleId:
                    minimum: 1
                    type: integer
        "400":
          description: Bad input, or an operation that the rules refuse
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: A token is missing, or is not live
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /data-id/appendable-data:
    post:
      operationId: post_data_id_appendable_data
      summary: Get the data id of an appendable record, stored or not
      tags:
        - Data ids, ciphers and keys
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required:
                - name
              properties:
                name:
                  anyOf:
                    - type: string
                      format: byte
                    - type: object
                      required:
                        - type
                        - data
                      properties:
                        type:
                          type: string
                          enum:
                            - Buffer
                        data:
                          type: array
                          items:
                            minimum: 0
                            maximum: 255
                            type: integer
                isPrivate:
                  type: boolean
                  default: false
      security:
        - {}
        - token: []
      responses:
        "200":
          description: Done
          content:
            application/json:
              schema:
                additionalProperties: false
                type: object
                required:
                  - handleId
                properties:
                  handleId:
                    minimum: 1
                    type: integer
        "400":
          description: Bad input, or an operation that the rules refuse
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: A token is missing, or is not live
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /data-id/appendableData:
    post:
      operationId: post_data_id_appendableData
      summary: Get the data id of an appendable record, stored or not
      tags:
        - Data ids, ciphers and keys
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required:
                - name
              properties:
                name:
                  anyOf:
                    - type: string
                      format: byte
                    - type: object
                      required:
                        - type
                        - data
                      properties:
                        type:
                          type: string
                          enum:
                            - Buffer
                        data:
                          type: array
                          items:
                            minimum: 0
                            maximum: 255
                            type: integer
                isPrivate:
                  type: boolean
                  default: false
      security:
        - {}
        - token: []
      responses:
        "200":
          description: Done
          content:
            application/json:
              schema:
                additionalProperties: false
                type: object
                required:
                  - handleId
                properties:
                  handleId:
                    minimum: 1
                    type: integer
        "400":
          description: Bad input, or an operation that the rules refuse
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: A token is missing, or is not live
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /data-id/{handleId}:
    get:
      operationId: get_data_id_by_handleId
      summary: Serialise a data id
      tags:
        - Data ids, ciphers and keys
      parameters:
        - schema:
            type: integer
          in: path
          name: handleId
          required: true
          description: "A handle: data id"
      security:
        - token:
            - LOW_LEVEL_API
      responses:
        "200":
          description: The bytes
          content:
            application/octet-stream:
              schema:
                contentMediaType: application/octet-stream
                type: string
        "400":
          description: Bad input, or an operation that the rules refuse
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: A token is missing, or is not live
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: The token lacks `LOW_LEVEL_API`, or the caller may not do this
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
    delete:
      operationId: delete_data_id_by_handleId
      summary: Drop the data id handle
      tags:
        - Data ids, ciphers and keys
      parameters:
        - schema:
            type: integer
          in: path
          name: handleId
          required: true
          description: "A handle: data id"
      security:
        - {}
        - token: []
      responses:
        "200":
          description: Done
          content:
            text/plain:
              schema:
                type: string
                enum:
                  - OK
        "400":
          description: Bad input, or an operation that the rules refuse
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: A token is missing, or is not live
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /data-id/serialise/{handleId}:
    get:
      operationId: get_data_id_serialise_by_handleId
      summary: Serialise a data id
      tags:
        - Data ids, ciphers and keys
      parameters:
        - schema:
            type: integer
          in: path
          name: handleId
          required: true
          description: "A handle: data id"
      security:
        - token:
            - LOW_LEVEL_API
      responses:
        "200":
          description: The bytes
          content:
            application/octet-stream:
              schema:
                contentMediaType: application/octet-stream
                type: string
        "400":
          description: Bad input, or an operation that the rules refuse
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: A token is missing, or is not live
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: The token lacks `LOW_LEVEL_API`, or the caller may not do this
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /data-id:
    post:
      operationId: post_data_id
      summary: Deserialise a data id
      tags:
        - Data ids, ciphers and keys
      requestBody:
        required: true
        content:
          application/octet-stream:
            schema:
              contentMediaType: application/octet-stream
              type: string
      security:
        - {}
        - token: []
      responses:
        "200":
          description: Done
          content:
            application/json:
              schema:
                additionalProperties: false
                type: object
                required:
                  - handleId
                properties:
                  handleId:
                    minimum: 1
                    type: integer
        "400":
          description: Bad input, or an operation that the rules refuse
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: A token is missing, or is not live
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /data-id/deserialise:
    post:
      operationId: post_data_id_deserialise
      summary: Deserialise a data id
      tags:
        - Data ids, ciphers and keys
      requestBody:
        required: true
        content:
          application/octet-stream:
            schema:
              contentMediaType: application/octet-stream
              type: string
      security:
        - {}
        - token: []
      responses:
        "200":
          description: Done
          content:
            application/json:
              schema:
                additionalProperties: false
                type: object
                required:
                  - handleId
                properties:
                  handleId:
                    minimum: 1
                    type: integer
        "400":
          description: Bad input, or an operation that the rules refuse
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: A token is missing, or is not live
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /dataId/{handleId}:
    delete:
      operationId: delete_dataId_by_handleId
      summary: Drop the data id handle
      tags:
        - Data ids, ciphers and keys
      parameters:
        - schema:
            type: integer
          in: path
          name: handleId
          required: true
          description: "A handle: data id"
      security:
        - {}
        - token: []
      responses:
        "200":
          description: Done
          content:
            text/plain:
              schema:
                type: string
                enum:
                  - OK
        "400":
          description: Bad input, or an operation that the rules refuse
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: A token is missing, or is not live
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /cipher-opts/PLAIN:
    get:
      operationId: get_cipher_opts_PLAIN
      summary: Get the cipher option that encrypts nothing
      tags:
        - Data ids, ciphers and keys
      security:
        - {}
        - token: []
      responses:
        "200":
          description: Done
          content:
            application/json:
              schema:
                additionalProperties: false
                type: object
                required:
                  - handleId
                properties:
                  handleId:
                    minimum: 1
                    type: integer
        "400":
          description: Bad input, or an operation that the rules refuse
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: A token is missing, or is not live
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /cipher-opts/PLAIN/{encryptKeyHandle}:
    get:
      operationId: get_cipher_opts_PLAIN_by_encryptKeyHandle
      summary: Get the cipher option that encrypts nothing
      tags:
        - Data ids, ciphers and keys
      parameters:
        - schema:
            type: string
          in: path
          name: encryptKeyHandle
          required: true
          description: Ignored
      security:
        - {}
        - token: []
      responses:
        "200":
          description: Done
          content:
            application/json:
              schema:
                additionalProperties: false
                type: object
                required:
                  - handleId
                properties:
                  handleId:
                    minimum: 1
                    type: integer
        "400":
          description: Bad input, or an operation that the rules refuse
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: A token is missing, or is not live
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /cipher-opts/{type}:
    get:
      operationId: get_cipher_opts_by_type
      summary: Get a cipher option that encrypts
      tags:
        - Data ids, ciphers and keys
      parameters:
        - schema:
            enum:
              - PLAIN
              - SYMMETRIC
              - ASYMMETRIC
            type: string
          in: path
          name: type
          required: true
          description: "`ASYMMETRIC` needs the key"
      security:
        - token:
            - LOW_LEVEL_API
      responses:
        "200":
          description: Done
          content:
            application/json:
              schema:
                additionalProperties: false
                type: object
                required:
                  - handleId
                properties:
                  handleId:
                    minimum: 1
                    type: integer
        "400":
          description: Bad input, or an operation that the rules refuse
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: A token is missing, or is not live
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: The token lacks `LOW_LEVEL_API`, or the caller may not do this
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
    delete:
      operationId: delete_cipher_opts_by_type
      summary: Drop the cipher option handle
      tags:
        - Data ids, ciphers and keys
      parameters:
        - schema:
            type: integer
          in: path
          name: type
          required: true
          description: "A handle: cipher option"
      security:
        - {}
        - token: []
      responses:
        "200":
          description: Done
          content:
            text/plain:
              schema:
                type: string
                enum:
                  - OK
        "400":
          description: Bad input, or an operation that the rules refuse
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: A token is missing, or is not live
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /cipher-opts/{type}/{encryptKeyHandle}:
    get:
      operationId: get_cipher_opts_by_type_by_encryptKeyHandle
      summary: Get a cipher option that encrypts
      tags:
        - Data ids, ciphers and keys
      parameters:
        - schema:
            enum:
              - PLAIN
              - SYMMETRIC
              - ASYMMETRIC
            type: string
          in: path
          name: type
          required: true
          description: "`ASYMMETRIC` needs the key"
        - schema:
            type: integer
          in: path
          name: encryptKeyHandle
          required: true
          description: "A handle: encryption key"
      security:
        - token:
            - LOW_LEVEL_API
      responses:
        "200":
          description: Done
          content:
            application/json:
              schema:
                additionalProperties: false
                type: object
                required:
                  - handleId
                properties:
                  handleId:
                    minimum: 1
                    type: integer
        "400":
          description: Bad input, or an operation that the rules refuse
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: A token is missing, or is not live
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: The token lacks `LOW_LEVEL_API`, or the caller may not do this
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /sign-key:
    get:
      operationId: get_sign_key
      summary: Get the account's main signing key
      tags:
        - Data ids, ciphers and keys
      security:
        - token:
            - LOW_LEVEL_API
      responses:
        "200":
          description: Done
          content:
            application/json:
              schema:
                additionalProperties: false
                type: object
                required:
                  - handleId
                properties:
                  handleId:
                    minimum: 1
                    type: integer
        "400":
          description: Bad input, or an operation that the rules refuse
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: A token is missing, or is not live
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: The token lacks `LOW_LEVEL_API`, or the caller may not do this
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
    post:
      operationId: post_sign_key
      summary: Make a signing key that the app keeps, and that nothing links to the account
      tags:
        - Data ids, ciphers and keys
      security:
        - token:
            - LOW_LEVEL_API
      responses:
        "200":
          description: Done
          content:
            application/json:
              schema:
                additionalProperties: false
                type: object
                required:
                  - handleId
                  - publicKey
                properties:
                  handleId:
                    minimum: 1
                    type: integer
                  publicKey:
                    type: string
                    format: byte
        "400":
          description: Bad input, or an operation that the rules refuse
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: A token is missing, or is not live
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: The token lacks `LOW_LEVEL_API`, or the caller may not do this
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /sign-key/serialise/{handleId}:
    get:
      operationId: get_sign_key_serialise_by_handleId
      summary: Serialise a signing key, to its 32 raw bytes
      tags:
        - Data ids, ciphers and keys
      parameters:
        - schema:
            type: integer
          in: path
          name: handleId
          required: true
          description: "A handle: signing key"
      security:
        - token:
            - LOW_LEVEL_API
      responses:
        "200":
          description: The bytes
          content:
            application/octet-stream:
              schema:
                contentMediaType: application/octet-stream
                type: string
        "400":
          description: Bad input, or an operation that the rules refuse
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: A token is missing, or is not live
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: The token lacks `LOW_LEVEL_API`, or the caller may not do this
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /sign-key/deserialise:
    post:
      operationId: post_sign_key_deserialise
      summary: Deserialise a signing key
      tags:
        - Data ids, ciphers and keys
      requestBody:
        required: true
        content:
          application/octet-stream:
            schema:
              contentMediaType: application/octet-stream
              type: string
      security:
        - token:
            - LOW_LEVEL_API
      responses:
        "200":
          description: Done
          content:
            application/json:
              schema:
                additionalProperties: false
                type: object
                required:
                  - handleId
                properties:
                  handleId:
                    minimum: 1
                    type: integer
        "400":
          description: Bad input, or an operation that the rules refuse
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: A token is missing, or is not live
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: The token lacks `LOW_LEVEL_API`, or the caller may not do this
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /sign-key/{handleId}:
    delete:
      operationId: delete_sign_key_by_handleId
      summary: Drop the signing key handle
      tags:
        - Data ids, ciphers and keys
      parameters:
        - schema:
            type: integer
          in: path
          name: handleId
          required: true
          description: "A handle: signing key"
      security:
        - token:
            - LOW_LEVEL_API
      responses:
        "200":
          description: Done
          content:
            text/plain:
              schema:
                type: string
                enum:
                  - OK
        "400":
          description: Bad input, or an operation that the rules refuse
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: A token is missing, or is not live
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: The token lacks `LOW_LEVEL_API`, or the caller may not do this
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /appendable-data/sign-key/{handleId}:
    delete:
      operationId: delete_appendable_data_sign_key_by_handleId
      summary: Drop the signing key handle
      tags:
        - Data ids, ciphers and keys
      parameters:
        - schema:
            type: integer
          in: path
          name: handleId
          required: true
          description: "A handle: signing key"
      security:
        - token:
            - LOW_LEVEL_API
      responses:
        "200":
          description: Done
          content:
            text/plain:
              schema:
                type: string
                enum:
                  - OK
        "400":
          description: Bad input, or an operation that the rules refuse
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: A token is missing, or is not live
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: The token lacks `LOW_LEVEL_API`, or the caller may not do this
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /appendable-data/encrypt-key:
    post:
      operationId: post_appendable_data_encrypt_key
      summary: Make a box key that the app keeps, and that nothing links to the account
      tags:
        - Data ids, ciphers and keys
      security:
        - token:
            - LOW_LEVEL_API
      responses:
        "200":
          description: Done
          content:
            application/json:
              schema:
                additionalProperties: false
                type: object
                required:
                  - handleId
                  - publicKey
                properties:
                  handleId:
                    minimum: 1
                    type: integer
                  publicKey:
                    type: string
                    format: byte
        "400":
          description: Bad input, or an operation that the rules refuse
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: A token is missing, or is not live
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: The token lacks `LOW_LEVEL_API`, or the caller may not do this
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /appendable-data/encrypt-key/{handleId}:
    delete:
      operationId: delete_appendable_data_encrypt_key_by_handleId
      summary: Drop the encryption key handle
      tags:
        - Data ids, ciphers and keys
      parameters:
        - schema:
            type: integer
          in: path
          name: handleId
          required: true
          description: "A handle: encryption key"
      security:
        - token:
            - LOW_LEVEL_API
      responses:
        "200":
          description: Done
          content:
            text/plain:
              schema:
                type: string
                enum:
                  - OK
        "400":
          description: Bad input, or an operation that the rules refuse
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: A token is missing, or is not live
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: The token lacks `LOW_LEVEL_API`, or the caller may not do this
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
    get:
      operationId: get_appendable_data_encrypt_key_by_handleId
      summary: Get the box key that a private record's items are sealed to
      tags:
        - Appendable data
      parameters:
        - schema:
            type: integer
          in: path
          name: handleId
          required: true
          description: "A handle: appendable data"
      security:
        - token:
            - LOW_LEVEL_API
      responses:
        "200":
          description: Done
          content:
            application/json:
              schema:
                additionalProperties: false
                type: object
                required:
                  - handleId
                properties:
                  handleId:
                    minimum: 1
                    type: integer
        "400":
          description: Bad input, or an operation that the rules refuse
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: A token is missing, or is not live
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: The token lacks `LOW_LEVEL_API`, or the caller may not do this
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
    put:
      operationId: put_appendable_data_encrypt_key_by_handleId
      summary: Stage the box key that future items are sealed to
      tags:
        - Appendable data
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required:
                - encryptKey
              properties:
                encryptKey:
                  description: A key handle, or a public key in base64
                  anyOf:
                    - type: integer
                    - anyOf:
                        - type: string
                          format: byte
                        - type: object
                          required:
                            - type
                            - data
                          properties:
                            type:
                              type: string
                              enum:
                                - Buffer
                            data:
                              type: array
                              items:
                                minimum: 0
                                maximum: 255
                                type: integer
      parameters:
        - schema:
            type: integer
          in: path
          name: handleId
          required: true
          description: "A handle: appendable data"
      security:
        - token:
            - LOW_LEVEL_API
      responses:
        "200":
          description: Done
          content:
            text/plain:
              schema:
                type: string
                enum:
                  - OK
        "400":
          description: Bad input, or an operation that the rules refuse
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: A token is missing, or is not live
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: The token lacks `LOW_LEVEL_API`, or the caller may not do this
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /structured-data:
    post:
      operationId: post_structured_data
      summary: Make an unsaved draft
      tags:
        - Structured data
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required:
                - name
              properties:
                name:
                  anyOf:
                    - type: string
                      format: byte
                    - type: object
                      required:
                        - type
                        - data
                      properties:
                        type:
                          type: string
                          enum:
                            - Buffer
                        data:
                          type: array
                          items:
                            minimum: 0
                            maximum: 255
                            type: integer
                typeTag:
                  description: "An unsigned 64-bit integer: a number, or a decimal string past 2^53 - 1"
                  anyOf:
                    - minimum: 0
                      type: integer
                    - pattern: ^\d+$
                      type: string
                cipherOpts:
                  type: integer
                data:
                  anyOf:
                    - type: string
                      format: byte
                    - type: object
                      required:
                        - type
                        - data
                      properties:
                        type:
                          type: string
                          enum:
                            - Buffer
                        data:
                          type: array
                          items:
                            minimum: 0
                            maximum: 255
                            type: integer
                version:
                  description: "An unsigned 64-bit integer: a number, or a decimal string past 2^53 - 1"
                  anyOf:
                    - minimum: 0
                      type: integer
                    - pattern: ^\d+$
                      type: string
                owners:
                  type: array
                  items:
                    description: A key handle, or a public key in base64
                    anyOf:
                      - type: integer
                      - anyOf:
                          - type: string
                            format: byte
                          - type: object
                            required:
                              - type
                              - data
                            properties:
                              type:
                                type: string
                                enum:
                                  - Buffer
                              data:
                                type: array
                                items:
                                  minimum: 0
                                  maximum: 255
                                  type: integer
      parameters:
        - schema:
            anyOf:
              - minimum: 0
                type: integer
              - pattern: ^\d+$
                type: string
          in: header
          name: Tag-Type
          required: false
          description: The type tag; 500 by default
        - schema:
            anyOf:
              - minimum: 0
                type: integer
              - pattern: ^\d+$
                type: string
          in: header
          name: Type-Tag
          required: false
          description: Another spelling of `Tag-Type`
        - schema:
            enum:
              - NONE
              - PLAIN
              - SYMMETRIC
              - ASYMMETRIC
              - HYBRID
            type: string
          in: header
          name: Encryption
          required: false
          description: How to encrypt the content
        - schema:
            anyOf:
              - type: integer
              - anyOf:
                  - type: string
                    format: byte
                  - type: object
                    required:
                      - type
                      - data
                    properties:
                      type:
                        type: string
                        enum:
                          - Buffer
                      data:
                        type: array
                        items:
                          minimum: 0
                          maximum: 255
                          type: integer
          in: header
          name: Encrypt-Key-Handle
          required: false
          description: The box key for `ASYMMETRIC`; by default the app's own
        - schema:
            anyOf:
              - type: integer
              - anyOf:
                  - type: string
                    format: byte
                  - type: object
                    required:
                      - type
                      - data
                    properties:
                      type:
                        type: string
                        enum:
                          - Buffer
                      data:
                        type: array
                        items:
                          minimum: 0
                          maximum: 255
                          type: integer
          in: header
          name: Encrypt-To
          required: false
          description: The same key, in base64
      security:
        - token:
            - LOW_LEVEL_API
      responses:
        "200":
          description: Done
          content:
            application/json:
              schema:
                additionalProperties: false
                type: object
                required:
                  - handleId
                properties:
                  handleId:
                    minimum: 1
                    type: integer
        "400":
          description: Bad input, or an operation that the rules refuse
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: A token is missing, or is not live
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: The token lacks `LOW_LEVEL_API`, or the caller may not do this
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /structured-data/{handleId}:
    put:
      operationId: put_structured_data_by_handleId
      summary: Save the draft for the first time
      tags:
        - Structured data
      description: On a handle that came in a `Handle-Id` header, this saves the body as the next version instead.
      requestBody:
        required: true
        content:
          application/octet-stream:
            schema:
              contentMediaType: application/octet-stream
              type: string
      parameters:
        - schema:
            type: integer
          in: path
          name: handleId
          required: true
          description: "A handle: structured data"
        - schema:
            enum:
              - NONE
              - PLAIN
              - SYMMETRIC
              - ASYMMETRIC
              - HYBRID
            type: string
          in: header
          name: Encryption
          required: false
          description: How to encrypt the content
        - schema:
            anyOf:
              - type: integer
              - anyOf:
                  - type: string
                    format: byte
                  - type: object
                    required:
                      - type
                      - data
                    properties:
                      type:
                        type: string
                        enum:
                          - Buffer
                      data:
                        type: array
                        items:
                          minimum: 0
                          maximum: 255
                          type: integer
          in: header
          name: Encrypt-Key-Handle
          required: false
          description: The box key for `ASYMMETRIC`; by default the app's own
        - schema:
            anyOf:
              - type: integer
              - anyOf:
                  - type: string
                    format: byte
                  - type: object
                    required:
                      - type
                      - data
                    properties:
                      type:
                        type: string
                        enum:
                          - Buffer
                      data:
                        type: array
                        items:
                          minimum: 0
                          maximum: 255
                          type: integer
          in: header
          name: Encrypt-To
          required: false
          description: The same key, in base64
      security:
        - token:
            - LOW_LEVEL_API
      responses:
        "200":
          description: Done
          content:
            text/plain:
              schema:
                type: string
                enum:
                  - OK
        "400":
          description: Bad input, or an operation that the rules refuse
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: A token is missing, or is not live
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: The token lacks `LOW_LEVEL_API`, or the caller may not do this
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
    patch:
      operationId: patch_structured_data_by_handleId
      summary: Set the draft's content, which for type tag 501 adds a data version
      tags:
        - Structured data
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required:
                - data
              properties:
                data:
                  anyOf:
                    - type: string
                      format: byte
                    - type: object
                      required:
                        - type
                        - data
                      properties:
                        type:
                          type: string
                          enum:
                            - Buffer
                        data:
                          type: array
                          items:
                            minimum: 0
                            maximum: 255
                            type: integer
                cipherOpts:
                  type: integer
      parameters:
        - schema:
            type: integer
          in: path
          name: handleId
          required: true
          description: "A handle: structured data"
        - schema:
            enum:
              - NONE
              - PLAIN
              - SYMMETRIC
              - ASYMMETRIC
              - HYBRID
            type: string
          in: header
          name: Encryption
          required: false
          description: How to encrypt the content
        - schema:
            anyOf:
              - type: integer
              - anyOf:
                  - type: string
                    format: byte
                  - type: object
                    required:
                      - type
                      - data
                    properties:
                      type:
                        type: string
                        enum:
                          - Buffer
                      data:
                        type: array
                        items:
                          minimum: 0
                          maximum: 255
                          type: integer
          in: header
          name: Encrypt-Key-Handle
          required: false
          description: The box key for `ASYMMETRIC`; by default the app's own
        - schema:
            anyOf:
              - type: integer
              - anyOf:
                  - type: string
                    format: byte
                  - type: object
                    required:
                      - type
                      - data
                    properties:
                      type:
                        type: string
                        enum:
                          - Buffer
                      data:
                        type: array
                        items:
                          minimum: 0
                          maximum: 255
                          type: integer
          in: header
          name: Encrypt-To
          required: false
          description: The same key, in base64
      security:
        - token:
            - LOW_LEVEL_API
      responses:
        "200":
          description: Done
          content:
            text/plain:
              schema:
                type: string
                enum:
                  - OK
        "400":
          description: Bad input, or an operation that the rules refuse
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: A token is missing, or is not live
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: The token lacks `LOW_LEVEL_API`, or the caller may not do this
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
    post:
      operationId: post_structured_data_by_handleId
      summary: Sign and save the draft as the next version
      tags:
        - Structured data
      description: Given a name, this creates a record from the body instead, and sends its handle in `Handle-Id`.
      requestBody:
        required: true
        content:
          application/octet-stream:
            schema:
              contentMediaType: application/octet-stream
              type: string
      parameters:
        - schema:
            type: string
          in: path
          name: handleId
          required: true
          description: A handle, or in the header style a 32-byte name in base64
        - schema:
            anyOf:
              - minimum: 0
                type: integer
              - pattern: ^\d+$
                type: string
          in: header
          name: Tag-Type
          required: false
          description: The type tag; 500 by default
        - schema:
            anyOf:
              - minimum: 0
                type: integer
              - pattern: ^\d+$
                type: string
          in: header
          name: Type-Tag
          required: false
          description: Another spelling of `Tag-Type`
        - schema:
            enum:
              - NONE
              - PLAIN
              - SYMMETRIC
              - ASYMMETRIC
              - HYBRID
            type: string
          in: header
          name: Encryption
          required: false
          description: How to encrypt the content
        - schema:
            anyOf:
              - type: integer
              - anyOf:
                  - type: string
                    format: byte
                  - type: object
                    required:
                      - type
                      - data
                    properties:
                      type:
                        type: string
                        enum:
                          - Buffer
                      data:
                        type: array
                        items:
                          minimum: 0
                          maximum: 255
                          type: integer
          in: header
          name: Encrypt-Key-Handle
          required: false
          description: The box key for `ASYMMETRIC`; by default the app's own
        - schema:
            anyOf:
              - type: integer
              - anyOf:
                  - type: string
                    format: byte
                  - type: object
                    required:
                      - type
                      - data
                    properties:
                      type:
                        type: string
                        enum:
                          - Buffer
                      data:
                        type: array
                        items:
                          minimum: 0
                          maximum: 255
                          type: integer
          in: header
          name: Encrypt-To
          required: false
          description: The same key, in base64
      security:
        - token:
            - LOW_LEVEL_API
      responses:
        "200":
          description: Done
          headers:
            Handle-Id:
              schema:
                type: string
              description: A new handle
          content:
            text/plain:
              schema:
                type: string
                enum:
                  - OK
        "400":
          description: Bad input, or an operation that the rules refuse
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: A token is missing, or is not live
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: The token lacks `LOW_LEVEL_API`, or the caller may not do this
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
    delete:
      operationId: delete_structured_data_by_handleId
      summary: Delete the record
      tags:
        - Structured data
      parameters:
        - schema:
            type: integer
          in: path
          name: handleId
          required: true
          description: "A handle: structured data"
      security:
        - token:
            - LOW_LEVEL_API
      responses:
        "200":
          description: Done
          content:
            text/plain:
              schema:
                type: string
                enum:
                  - OK
        "400":
          description: Bad input, or an operation that the rules refuse
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: A token is missing, or is not live
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: The token lacks `LOW_LEVEL_API`, or the caller may not do this
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
    get:
      operationId: get_structured_data_by_handleId
      summary: Read the draft's content
      tags:
        - Structured data
      parameters:
        - schema:
            type: integer
          in: path
          name: handleId
          required: true
          description: "A handle: structured data"
      security:
        - {}
        - token: []
      responses:
        "200":
          description: The content
          headers:
            Version:
              schema:
                type: string
              description: The record's version
            Is-Owner:
              schema:
                type: string
              description: Whether the caller holds an owner key
            Data-Versions-Length:
              schema:
                type: string
              description: The number of data versions, for type tag 501
            Data-Version-Number:
              schema:
                type: string
              description: The data version that was read, for type tag 501
          content:
            application/octet-stream:
              schema:
                contentMediaType: application/octet-stream
                type: string
        "400":
          description: Bad input, or an operation that the rules refuse
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: A token is missing, or is not live
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
    head:
      operationId: head_structured_data_by_handleId
      summary: Get the draft's metadata as headers
      tags:
        - Header style
      parameters:
        - schema:
            type: integer
          in: path
          name: handleId
          required: true
          description: "A handle: structured data"
      security:
        - {}
        - token: []
      responses:
        "200":
          description: Done
          headers:
            Is-Owner:
              schema:
                type: string
              description: Whether the caller holds an owner key
            Version:
              schema:
                type: string
              description: The record's version
            Version-Number:
              schema:
                type: string
              description: The record's version
            Versions-Length:
              schema:
                type: string
              description: The number of data versions, for type tag 501
          content:
            text/plain:
              schema:
                type: string
                enum:
                  - OK
        "400":
          description: Bad input, or an operation that the rules refuse
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: A token is missing, or is not live
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /structured-data/unclaim/{handleId}:
    delete:
      operationId: delete_structured_data_unclaim_by_handleId
      summary: Empty the record, and give it to no owner for ever
      tags:
        - Structured data
      parameters:
        - schema:
            type: integer
          in: path
          name: handleId
          required: true
          description: "A handle: structured data"
      security:
        - token:
            - LOW_LEVEL_API
      responses:
        "200":
          description: Done
          content:
            text/plain:
              schema:
                type: string
                enum:
                  - OK
        "400":
          description: Bad input, or an operation that the rules refuse
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: A token is missing, or is not live
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: The token lacks `LOW_LEVEL_API`, or the caller may not do this
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /structured-data/{handleId}/{dataVersion}:
    get:
      operationId: get_structured_data_by_handleId_by_dataVersion
      summary: Read the draft's content
      tags:
        - Structured data
      parameters:
        - schema:
            type: integer
          in: path
          name: handleId
          required: true
          description: "A handle: structured data"
        - schema:
            type: string
          in: path
          name: dataVersion
          required: true
          description: For type tag 501; not a number means the latest
      security:
        - {}
        - token: []
      responses:
        "200":
          description: The content
          headers:
            Version:
              schema:
                type: string
              description: The record's version
            Is-Owner:
              schema:
                type: string
              description: Whether the caller holds an owner key
            Data-Versions-Length:
              schema:
                type: string
              description: The number of data versions, for type tag 501
            Data-Version-Number:
              schema:
                type: string
              description: The data version that was read, for type tag 501
          content:
            application/octet-stream:
              schema:
                contentMediaType: application/octet-stream
                type: string
        "400":
          description: Bad input, or an operation that the rules refuse
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: A token is missing, or is not live
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /structured-data/metadata/{handleId}:
    get:
      operationId: get_structured_data_metadata_by_handleId
      summary: Get the draft's metadata
      tags:
        - Structured data
      parameters:
        - schema:
            type: integer
          in: path
          name: handleId
          required: true
          description: "A handle: structured data"
      security:
        - {}
        - token: []
      responses:
        "200":
          description: Done
          content:
            application/json:
              schema:
                additionalProperties: false
                type: object
                required:
                  - isOwner
                  - version
                properties:
                  isOwner:
                    type: boolean
                  version:
                    description: "An unsigned 64-bit integer: a number, or a decimal string past 2^53 - 1"
                    anyOf:
                      - minimum: 0
                        type: integer
                      - pattern: ^\d+$
                        type: string
                  dataVersionLength:
                    description: For a live record of type tag 501 only
                    type: integer
        "400":
          description: Bad input, or an operation that the rules refuse
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: A token is missing, or is not live
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /structured-data/handle/{dataIdHandle}:
    get:
      operationId: get_structured_data_handle_by_dataIdHandle
      summary: Fetch a record into a new draft
      tags:
        - Structured data
      parameters:
        - schema:
            type: integer
          in: path
          name: dataIdHandle
          required: true
          description: "A handle: data id"
      security:
        - {}
        - token: []
      responses:
        "200":
          description: Done
          content:
            application/json:
              schema:
                additionalProperties: false
                type: object
                required:
                  - handleId
                  - isOwner
                  - version
                properties:
                  handleId:
                    minimum: 1
                    type: integer
                  isOwner:
                    type: boolean
                  version:
                    description: "An unsigned 64-bit integer: a number, or a decimal string past 2^53 - 1"
                    anyOf:
                      - minimum: 0
                        type: integer
                      - pattern: ^\d+$
                        type: string
                  dataVersionLength:
                    description: For a live record of type tag 501 only
                    type: integer
        "400":
          description: Bad input, or an operation that the rules refuse
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: A token is missing, or is not live
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
    delete:
      operationId: delete_structured_data_handle_by_dataIdHandle
      summary: Drop the structured data handle
      tags:
        - Structured data
      parameters:
        - schema:
            type: integer
          in: path
          name: dataIdHandle
          required: true
          description: "A handle: structured data"
      security:
        - {}
        - token: []
      responses:
        "200":
          description: Done
          content:
            text/plain:
              schema:
                type: string
                enum:
                  - OK
        "400":
          description: Bad input, or an operation that the rules refuse
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: A token is missing, or is not live
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
    head:
      operationId: head_structured_data_handle_by_dataIdHandle
      summary: Fetch a record by name
      tags:
        - Header style
      parameters:
        - schema:
            anyOf:
              - type: string
                format: byte
              - type: object
                required:
                  - type
                  - data
                properties:
                  type:
                    type: string
                    enum:
                      - Buffer
                  data:
                    type: array
                    items:
                      minimum: 0
                      maximum: 255
                      type: integer
          in: path
          name: dataIdHandle
          required: true
          description: 32 bytes in base64, whose `/` may be raw
        - schema:
            anyOf:
              - minimum: 0
                type: integer
              - pattern: ^\d+$
                type: string
          in: header
          name: Tag-Type
          required: false
          description: The type tag; 500 by default
        - schema:
            anyOf:
              - minimum: 0
                type: integer
              - pattern: ^\d+$
                type: string
          in: header
          name: Type-Tag
          required: false
          description: Another spelling of `Tag-Type`
      security:
        - {}
        - token: []
      responses:
        "200":
          description: Done
          headers:
            Handle-Id:
              schema:
                type: string
              description: A new handle
            Is-Owner:
              schema:
                type: string
              description: Whether the caller holds an owner key
            Version:
              schema:
                type: string
              description: The record's version
          content:
            text/plain:
              schema:
                type: string
                enum:
                  - OK
        "400":
          description: Bad input, or an operation that the rules refuse
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: A token is missing, or is not live
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /structured-data/data-id/{handleId}:
    get:
      operationId: get_structured_data_data_id_by_handleId
      summary: Get the record's data id
      tags:
        - Structured data
      parameters:
        - schema:
            type: integer
          in: path
          name: handleId
          required: true
          description: "A handle: structured data"
      security:
        - {}
        - token: []
      responses:
        "200":
          description: Done
          content:
            application/json:
              schema:
                additionalProperties: false
                type: object
                required:
                  - handleId
                properties:
                  handleId:
                    minimum: 1
                    type: integer
        "400":
          description: Bad input, or an operation that the rules refuse
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: A token is missing, or is not live
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /structured-data/validate-size/{handleId}:
    get:
      operationId: get_structured_data_validate_size_by_handleId
      summary: Check that the draft would fit, once signed
      tags:
        - Structured data
      parameters:
        - schema:
            type: integer
          in: path
          name: handleId
          required: true
          description: "A handle: structured data"
      security:
        - {}
        - token: []
      responses:
        "200":
          description: Done
          content:
            application/json:
              schema:
                additionalProperties: false
                type: object
                required:
                  - isValid
                properties:
                  isValid:
                    type: boolean
        "400":
          description: Bad input, or an operation that the rules refuse
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: A token is missing, or is not live
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /structured-data/serialise/{handleId}:
    get:
      operationId: get_structured_data_serialise_by_handleId
      summary: Serialise the draft, with any staged transfer and pending signatures
      tags:
        - Structured data
      parameters:
        - schema:
            type: integer
          in: path
          name: handleId
          required: true
          description: "A handle: structured data"
      security:
        - {}
        - token: []
      responses:
        "200":
          description: The bytes
          content:
            application/octet-stream:
              schema:
                contentMediaType: application/octet-stream
                type: string
        "400":
          description: Bad input, or an operation that the rules refuse
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: A token is missing, or is not live
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /structured-data/deserialise:
    post:
      operationId: post_structured_data_deserialise
      summary: Deserialise a draft. Nothing about it is checked until it is saved
      tags:
        - Structured data
      requestBody:
        required: true
        content:
          application/octet-stream:
            schema:
              contentMediaType: application/octet-stream
              type: string
      security:
        - {}
        - token: []
      responses:
        "200":
          description: Done
          content:
            application/json:
              schema:
                additionalProperties: false
                type: object
                required:
                  - handleId
                  - isOwner
                  - version
                properties:
                  handleId:
                    minimum: 1
                    type: integer
                  isOwner:
                    type: boolean
                  version:
                    description: "An unsigned 64-bit integer: a number, or a decimal string past 2^53 - 1"
                    anyOf:
                      - minimum: 0
                        type: integer
                      - pattern: ^\d+$
                        type: string
                  dataVersionLength:
                    description: For a live record of type tag 501 only
                    type: integer
        "400":
          description: Bad input, or an operation that the rules refuse
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: A token is missing, or is not live
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /appendable-data:
    post:
      operationId: post_appendable_data
      summary: Make an unsaved draft
      tags:
        - Appendable data
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required:
                - name
              properties:
                name:
                  anyOf:
                    - type: string
                      format: byte
                    - type: object
                      required:
                        - type
                        - data
                      properties:
                        type:
                          type: string
                          enum:
                            - Buffer
                        data:
                          type: array
                          items:
                            minimum: 0
                            maximum: 255
                            type: integer
                isPrivate:
                  type: boolean
                  default: false
                filterType:
                  enum:
                    - BlackList
                    - WhiteList
                    - BLACK_LIST
                    - WHITE_LIST
                  type: string
                  default: BlackList
                filterKeys:
                  type: array
                  items:
                    description: A key handle, or a public key in base64
                    anyOf:
                      - type: integer
                      - anyOf:
                          - type: string
                            format: byte
                          - type: object
                            required:
                              - type
                              - data
                            properties:
                              type:
                                type: string
                                enum:
                                  - Buffer
                              data:
                                type: array
                                items:
                                  minimum: 0
                                  maximum: 255
                                  type: integer
                owners:
                  type: array
                  items:
                    description: A key handle, or a public key in base64
                    anyOf:
                      - type: integer
                      - anyOf:
                          - type: string
                            format: byte
                          - type: object
                            required:
                              - type
                              - data
                            properties:
                              type:
                                type: string
                                enum:
                                  - Buffer
                              data:
                                type: array
                                items:
                                  minimum: 0
                                  maximum: 255
                                  type: integer
                encryptKey:
                  description: A key handle, or a public key in base64
                  anyOf:
                    - type: integer
                    - anyOf:
                        - type: string
                          format: byte
                        - type: object
                          required:
                            - type
                            - data
                          properties:
                            type:
                              type: string
                              enum:
                                - Buffer
                            data:
                              type: array
                              items:
                                minimum: 0
                                maximum: 255
                                type: integer
      security:
        - token:
            - LOW_LEVEL_API
      responses:
        "200":
          description: Done
          content:
            application/json:
              schema:
                additionalProperties: false
                type: object
                required:
                  - handleId
                properties:
                  handleId:
                    minimum: 1
                    type: integer
        "400":
          description: Bad input, or an operation that the rules refuse
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: A token is missing, or is not live
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: The token lacks `LOW_LEVEL_API`, or the caller may not do this
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /appendable-data/{handleId}:
    put:
      operationId: put_appendable_data_by_handleId
      summary: Save the draft for the first time
      tags:
        - Appendable data
      parameters:
        - schema:
            type: integer
          in: path
          name: handleId
          required: true
          description: "A handle: appendable data"
      security:
        - token:
            - LOW_LEVEL_API
      responses:
        "200":
          description: Done
          content:
            text/plain:
              schema:
                type: string
                enum:
                  - OK
        "400":
          description: Bad input, or an operation that the rules refuse
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: A token is missing, or is not live
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: The token lacks `LOW_LEVEL_API`, or the caller may not do this
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
    post:
      operationId: post_appendable_data_by_handleId
      summary: Sign and save the draft as the next version
      tags:
        - Appendable data
      description: Given a name, this creates a record from the body instead, and sends its handle in `Handle-Id`.
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              properties:
                isPrivate:
                  type: boolean
                  default: false
                filterType:
                  enum:
                    - BlackList
                    - WhiteList
                    - BLACK_LIST
                    - WHITE_LIST
                  type: string
                  default: BlackList
                filterKeys:
                  type: array
                  items:
                    description: A key handle, or a public key in base64
                    anyOf:
                      - type: integer
                      - anyOf:
                          - type: string
                            format: byte
                          - type: object
                            required:
                              - type
                              - data
                            properties:
                              type:
                                type: string
                                enum:
                                  - Buffer
                              data:
                                type: array
                                items:
                                  minimum: 0
                                  maximum: 255
                                  type: integer
                owners:
                  type: array
                  items:
                    description: A key handle, or a public key in base64
                    anyOf:
                      - type: integer
                      - anyOf:
                          - type: string
                            format: byte
                          - type: object
                            required:
                              - type
                              - data
                            properties:
                              type:
                                type: string
                                enum:
                                  - Buffer
                              data:
                                type: array
                                items:
                                  minimum: 0
                                  maximum: 255
                                  type: integer
                encryptKey:
                  description: A key handle, or a public key in base64
                  anyOf:
                    - type: integer
                    - anyOf:
                        - type: string
                          format: byte
                        - type: object
                          required:
                            - type
                            - data
                          properties:
                            type:
                              type: string
                              enum:
                                - Buffer
                            data:
                              type: array
                              items:
                                minimum: 0
                                maximum: 255
                                type: integer
      parameters:
        - schema:
            type: string
          in: path
          name: handleId
          required: true
          description: A handle, or in the header style a 32-byte name in base64
      security:
        - token:
            - LOW_LEVEL_API
      responses:
        "200":
          description: Done
          headers:
            Handle-Id:
              schema:
                type: string
              description: A new handle
          content:
            text/plain:
              schema:
                type: string
                enum:
                  - OK
        "400":
          description: Bad input, or an operation that the rules refuse
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: A token is missing, or is not live
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: The token lacks `LOW_LEVEL_API`, or the caller may not do this
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
    delete:
      operationId: delete_appendable_data_by_handleId
      summary: Move items to the deleted items
      tags:
        - Appendable data
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: array
              items:
                type: integer
      parameters:
        - schema:
            type: integer
          in: path
          name: handleId
          required: true
          description: "A handle: appendable data"
      security:
        - token:
            - LOW_LEVEL_API
      responses:
        "200":
          description: Done
          content:
            text/plain:
              schema:
                type: string
                enum:
                  - OK
        "400":
          description: Bad input, or an operation that the rules refuse
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: A token is missing, or is not live
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: The token lacks `LOW_LEVEL_API`, or the caller may not do this
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /appendable-data/{handleId}/{dataIdHandle}:
    put:
      operationId: put_appendable_data_by_handleId_by_dataIdHandle
      summary: Append a data id, in the store at once
      tags:
        - Appendable data
      parameters:
        - schema:
            type: integer
          in: path
          name: handleId
          required: true
          description: "A handle: appendable data"
        - schema:
            type: integer
          in: path
          name: dataIdHandle
          required: true
          description: "A handle: data id"
        - schema:
            anyOf:
              - type: integer
              - anyOf:
                  - type: string
                    format: byte
                  - type: object
                    required:
                      - type
                      - data
                    properties:
                      type:
                        type: string
                        enum:
                          - Buffer
                      data:
                        type: array
                        items:
                          minimum: 0
                          maximum: 255
                          type: integer
          in: header
          name: Sign-Key
          required: false
          description: The held key that signs; by default the account's
      security:
        - token:
            - LOW_LEVEL_API
      responses:
        "200":
          description: Done
          content:
            text/plain:
              schema:
                type: string
                enum:
                  - OK
        "400":
          description: Bad input, or an operation that the rules refuse
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: A token is missing, or is not live
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: The token lacks `LOW_LEVEL_API`, or the caller may not do this
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
    get:
      operationId: get_appendable_data_by_handleId_by_dataIdHandle
      summary: Get the data id of an item
      tags:
        - Appendable data
      parameters:
        - schema:
            type: integer
          in: path
          name: handleId
          required: true
          description: "A handle: appendable data"
        - schema:
            type: integer
          in: path
          name: dataIdHandle
          required: true
          description: A position in the list, from 0
      security:
        - {}
        - token: []
      responses:
        "200":
          description: Done
          content:
            application/json:
              schema:
                additionalProperties: false
                type: object
                required:
                  - handleId
                properties:
                  handleId:
                    minimum: 1
                    type: integer
        "400":
          description: Bad input, or an operation that the rules refuse
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: A token is missing, or is not live
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
    delete:
      operationId: delete_appendable_data_by_handleId_by_dataIdHandle
      summary: Move an item to the deleted items
      tags:
        - Appendable data
      parameters:
        - schema:
            type: integer
          in: path
          name: handleId
          required: true
          description: "A handle: appendable data"
        - schema:
            type: integer
          in: path
          name: dataIdHandle
          required: true
          description: A position in the list, from 0
      security:
        - token:
            - LOW_LEVEL_API
      responses:
        "200":
          description: Done
          content:
            text/plain:
              schema:
                type: string
                enum:
                  - OK
        "400":
          description: Bad input, or an operation that the rules refuse
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: A token is missing, or is not live
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: The token lacks `LOW_LEVEL_API`, or the caller may not do this
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /appendable-data/metadata/{handleId}:
    get:
      operationId: get_appendable_data_metadata_by_handleId
      summary: Get the draft's metadata
      tags:
        - Appendable data
      parameters:
        - schema:
            type: integer
          in: path
          name: handleId
          required: true
          description: "A handle: appendable data"
      security:
        - {}
        - token: []
      responses:
        "200":
          description: Done
          content:
            application/json:
              schema:
                additionalProperties: false
                type: object
                required:
                  - isOwner
                  - version
                  - filterType
                  - dataLength
                  - deletedDataLength
                  - filterLength
                properties:
                  isOwner:
                    type: boolean
                  version:
                    description: "An unsigned 64-bit integer: a number, or a decimal string past 2^53 - 1"
                    anyOf:
                      - minimum: 0
                        type: integer
                      - pattern: ^\d+$
                        type: string
                  filterType:
                    enum:
                      - BlackList
                      - WhiteList
                    type: string
                  dataLength:
                    type: integer
                  deletedDataLength:
                    type: integer
                  filterLength:
                    type: integer
        "400":
          description: Bad input, or an operation that the rules refuse
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: A token is missing, or is not live
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /appendable-data/sign-key/{handleId}/{index}:
    get:
      operationId: get_appendable_data_sign_key_by_handleId_by_index
      summary: Get the key that appended an item
      tags:
        - Appendable data
      parameters:
        - schema:
            type: integer
          in: path
          name: handleId
          required: true
          description: "A handle: appendable data"
        - schema:
            type: integer
          in: path
          name: index
          required: true
          description: A position in the list, from 0
      security:
        - token:
            - LOW_LEVEL_API
      responses:
        "200":
          description: Done
          content:
            application/json:
              schema:
                additionalProperties: false
                type: object
                required:
                  - handleId
                properties:
                  handleId:
                    minimum: 1
                    type: integer
        "400":
          description: Bad input, or an operation that the rules refuse
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: A token is missing, or is not live
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: The token lacks `LOW_LEVEL_API`, or the caller may not do this
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /appendable-data/deleted-data/{handleId}/{index}:
    get:
      operationId: get_appendable_data_deleted_data_by_handleId_by_index
      summary: Get the data id of a deleted item
      tags:
        - Appendable data
      parameters:
        - schema:
            type: integer
          in: path
          name: handleId
          required: true
          description: "A handle: appendable data"
        - schema:
            type: integer
          in: path
          name: index
          required: true
          description: A position in the list, from 0
      security:
        - {}
        - token: []
      responses:
        "200":
          description: Done
          content:
            application/json:
              schema:
                additionalProperties: false
                type: object
                required:
                  - handleId
                properties:
                  handleId:
                    minimum: 1
                    type: integer
        "400":
          description: Bad input, or an operation that the rules refuse
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: A token is missing, or is not live
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
    delete:
      operationId: delete_appendable_data_deleted_data_by_handleId_by_index
      summary: Forget a deleted item
      tags:
        - Appendable data
      parameters:
        - schema:
            type: integer
          in: path
          name: handleId
          required: true
          description: "A handle: appendable data"
        - schema:
            type: integer
          in: path
          name: index
          required: true
          description: A position in the list, from 0
      security:
        - token:
            - LOW_LEVEL_API
      responses:
        "200":
          description: Done
          content:
            text/plain:
              schema:
                type: string
                enum:
                  - OK
        "400":
          description: Bad input, or an operation that the rules refuse
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: A token is missing, or is not live
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: The token lacks `LOW_LEVEL_API`, or the caller may not do this
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /appendable-data/sign-key/deleted-data/{handleId}/{index}:
    get:
      operationId: get_appendable_data_sign_key_deleted_data_by_handleId_by_index
      summary: Get the key that appended a deleted item
      tags:
        - Appendable data
      parameters:
        - schema:
            type: integer
          in: path
          name: handleId
          required: true
          description: "A handle: appendable data"
        - schema:
            type: integer
          in: path
          name: index
          required: true
          description: A position in the list, from 0
      security:
        - token:
            - LOW_LEVEL_API
      responses:
        "200":
          description: Done
          content:
            application/json:
              schema:
                additionalProperties: false
                type: object
                required:
                  - handleId
                properties:
                  handleId:
                    minimum: 1
                    type: integer
        "400":
          description: Bad input, or an operation that the rules refuse
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: A token is missing, or is not live
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: The token lacks `LOW_LEVEL_API`, or the caller may not do this
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /appendable-data/filter/{handleId}/{index}:
    get:
      operationId: get_appendable_data_filter_by_handleId_by_index
      summary: Get a key of the filter
      tags:
        - Appendable data
      parameters:
        - schema:
            type: integer
          in: path
          name: handleId
          required: true
          description: "A handle: appendable data"
        - schema:
            type: integer
          in: path
          name: index
          required: true
          description: A position in the list, from 0
      security:
        - token:
            - LOW_LEVEL_API
      responses:
        "200":
          description: Done
          content:
            application/json:
              schema:
                additionalProperties: false
                type: object
                required:
                  - handleId
                properties:
                  handleId:
                    minimum: 1
                    type: integer
        "400":
          description: Bad input, or an operation that the rules refuse
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: A token is missing, or is not live
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: The token lacks `LOW_LEVEL_API`, or the caller may not do this
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /appendable-data/handle/{dataIdHandle}:
    get:
      operationId: get_appendable_data_handle_by_dataIdHandle
      summary: Fetch a record into a new draft
      tags:
        - Appendable data
      parameters:
        - schema:
            type: integer
          in: path
          name: dataIdHandle
          required: true
          description: "A handle: data id"
      security:
        - {}
        - token: []
      responses:
        "200":
          description: Done
          content:
            application/json:
              schema:
                additionalProperties: false
                type: object
                required:
                  - handleId
                  - isOwner
                  - version
                  - filterType
                  - dataLength
                  - deletedDataLength
                properties:
                  handleId:
                    minimum: 1
                    type: integer
                  isOwner:
                    type: boolean
                  version:
                    description: "An unsigned 64-bit integer: a number, or a decimal string past 2^53 - 1"
                    anyOf:
                      - minimum: 0
                        type: integer
                      - pattern: ^\d+$
                        type: string
                  filterType:
                    enum:
                      - BlackList
                      - WhiteList
                    type: string
                  dataLength:
                    type: integer
                  deletedDataLength:
                    type: integer
        "400":
          description: Bad input, or an operation that the rules refuse
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: A token is missing, or is not live
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
    delete:
      operationId: delete_appendable_data_handle_by_dataIdHandle
      summary: Drop the appendable data handle
      tags:
        - Appendable data
      parameters:
        - schema:
            type: integer
          in: path
          name: dataIdHandle
          required: true
          description: "A handle: appendable data"
      security:
        - {}
        - token: []
      responses:
        "200":
          description: Done
          content:
            text/plain:
              schema:
                type: string
                enum:
                  - OK
        "400":
          description: Bad input, or an operation that the rules refuse
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: A token is missing, or is not live
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /appendable-data/data-id/{handleId}:
    get:
      operationId: get_appendable_data_data_id_by_handleId
      summary: Get the record's data id
      tags:
        - Appendable data
      parameters:
        - schema:
            type: integer
          in: path
          name: handleId
          required: true
          description: "A handle: appendable data"
      security:
        - {}
        - token: []
      responses:
        "200":
          description: Done
          content:
            application/json:
              schema:
                additionalProperties: false
                type: object
                required:
                  - handleId
                properties:
                  handleId:
                    minimum: 1
                    type: integer
        "400":
          description: Bad input, or an operation that the rules refuse
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: A token is missing, or is not live
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /appendable-data/validate-size/{handleId}:
    get:
      operationId: get_appendable_data_validate_size_by_handleId
      summary: Check that the draft would fit, once signed
      tags:
        - Appendable data
      parameters:
        - schema:
            type: integer
          in: path
          name: handleId
          required: true
          description: "A handle: appendable data"
      security:
        - {}
        - token: []
      responses:
        "200":
          description: Done
          content:
            application/json:
              schema:
                additionalProperties: false
                type: object
                required:
                  - isValid
                properties:
                  isValid:
                    type: boolean
        "400":
          description: Bad input, or an operation that the rules refuse
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: A token is missing, or is not live
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /appendable-data/serialise/{handleId}:
    get:
      operationId: get_appendable_data_serialise_by_handleId
      summary: Serialise the draft, with any staged transfer and pending signatures
      tags:
        - Appendable data
      parameters:
        - schema:
            type: integer
          in: path
          name: handleId
          required: true
          description: "A handle: appendable data"
      security:
        - token:
            - LOW_LEVEL_API
      responses:
        "200":
          description: The bytes
          content:
            application/octet-stream:
              schema:
                contentMediaType: application/octet-stream
                type: string
        "400":
          description: Bad input, or an operation that the rules refuse
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: A token is missing, or is not live
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: The token lacks `LOW_LEVEL_API`, or the caller may not do this
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /appendable-data/deserialise:
    post:
      operationId: post_appendable_data_deserialise
      summary: Deserialise a draft. Nothing about it is checked until it is saved
      tags:
        - Appendable data
      requestBody:
        required: true
        content:
          application/octet-stream:
            schema:
              contentMediaType: application/octet-stream
              type: string
      security:
        - {}
        - token: []
      responses:
        "200":
          description: Done
          content:
            application/json:
              schema:
                additionalProperties: false
                type: object
                required:
                  - handleId
                  - isOwner
                  - version
                  - filterType
                  - dataLength
                  - deletedDataLength
                properties:
                  handleId:
                    minimum: 1
                    type: integer
                  isOwner:
                    type: boolean
                  version:
                    description: "An unsigned 64-bit integer: a number, or a decimal string past 2^53 - 1"
                    anyOf:
                      - minimum: 0
                        type: integer
                      - pattern: ^\d+$
                        type: string
                  filterType:
                    enum:
                      - BlackList
                      - WhiteList
                    type: string
                  dataLength:
                    type: integer
                  deletedDataLength:
                    type: integer
        "400":
          description: Bad input, or an operation that the rules refuse
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: A token is missing, or is not live
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /appendable-data/clear-data/{handleId}:
    delete:
      operationId: delete_appendable_data_clear_data_by_handleId
      summary: Move all items to the deleted items
      tags:
        - Appendable data
      parameters:
        - schema:
            type: integer
          in: path
          name: handleId
          required: true
          description: "A handle: appendable data"
      security:
        - token:
            - LOW_LEVEL_API
      responses:
        "200":
          description: Done
          content:
            text/plain:
              schema:
                type: string
                enum:
                  - OK
        "400":
          description: Bad input, or an operation that the rules refuse
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: A token is missing, or is not live
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: The token lacks `LOW_LEVEL_API`, or the caller may not do this
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /appendable-data/restore/{handleId}/{index}:
    put:
      operationId: put_appendable_data_restore_by_handleId_by_index
      summary: Move a deleted item back
      tags:
        - Appendable data
      parameters:
        - schema:
            type: integer
          in: path
          name: handleId
          required: true
          description: "A handle: appendable data"
        - schema:
            type: integer
          in: path
          name: index
          required: true
          description: A position in the list, from 0
      security:
        - token:
            - LOW_LEVEL_API
      responses:
        "200":
          description: Done
          content:
            text/plain:
              schema:
                type: string
                enum:
                  - OK
        "400":
          description: Bad input, or an operation that the rules refuse
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: A token is missing, or is not live
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: The token lacks `LOW_LEVEL_API`, or the caller may not do this
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /appendable-data/deletedData/{handleId}:
    delete:
      operationId: delete_appendable_data_deletedData_by_handleId
      summary: Forget deleted items
      tags:
        - Appendable data
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: array
              items:
                type: integer
      parameters:
        - schema:
            type: integer
          in: path
          name: handleId
          required: true
          description: "A handle: appendable data"
      security:
        - token:
            - LOW_LEVEL_API
      responses:
        "200":
          description: Done
          content:
            text/plain:
              schema:
                type: string
                enum:
                  - OK
        "400":
          description: Bad input, or an operation that the rules refuse
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: A token is missing, or is not live
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: The token lacks `LOW_LEVEL_API`, or the caller may not do this
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /appendable-data/clear-deleted-data/{handleId}:
    delete:
      operationId: delete_appendable_data_clear_deleted_data_by_handleId
      summary: Forget all deleted items
      tags:
        - Appendable data
      parameters:
        - schema:
            type: integer
          in: path
          name: handleId
          required: true
          description: "A handle: appendable data"
      security:
        - token:
            - LOW_LEVEL_API
      responses:
        "200":
          description: Done
          content:
            text/plain:
              schema:
                type: string
                enum:
                  - OK
        "400":
          description: Bad input, or an operation that the rules refuse
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: A token is missing, or is not live
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: The token lacks `LOW_LEVEL_API`, or the caller may not do this
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /appendable-data/toggle-filter/{handleId}:
    put:
      operationId: put_appendable_data_toggle_filter_by_handleId
      summary: Switch the filter's type, and empty it
      tags:
        - Appendable data
      parameters:
        - schema:
            type: integer
          in: path
          name: handleId
          required: true
          description: "A handle: appendable data"
      security:
        - token:
            - LOW_LEVEL_API
      responses:
        "200":
          description: Done
          content:
            text/plain:
              schema:
                type: string
                enum:
                  - OK
        "400":
          description: Bad input, or an operation that the rules refuse
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: A token is missing, or is not live
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: The token lacks `LOW_LEVEL_API`, or the caller may not do this
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /appendable-data/filter/{handleId}:
    put:
      operationId: put_appendable_data_filter_by_handleId
      summary: Add keys to the filter
      tags:
        - Appendable data
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: array
              items:
                description: A key handle, or a public key in base64
                anyOf:
                  - type: integer
                  - anyOf:
                      - type: string
                        format: byte
                      - type: object
                        required:
                          - type
                          - data
                        properties:
                          type:
                            type: string
                            enum:
                              - Buffer
                          data:
                            type: array
                            items:
                              minimum: 0
                              maximum: 255
                              type: integer
      parameters:
        - schema:
            type: integer
          in: path
          name: handleId
          required: true
          description: "A handle: appendable data"
      security:
        - token:
            - LOW_LEVEL_API
      responses:
        "200":
          description: Done
          content:
            text/plain:
              schema:
                type: string
                enum:
                  - OK
        "400":
          description: Bad input, or an operation that the rules refuse
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: A token is missing, or is not live
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: The token lacks `LOW_LEVEL_API`, or the caller may not do this
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
    delete:
      operationId: delete_appendable_data_filter_by_handleId
      summary: Remove keys from the filter
      tags:
        - Appendable data
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: array
              items:
                description: A key handle, or a public key in base64
                anyOf:
                  - type: integer
                  - anyOf:
                      - type: string
                        format: byte
                      - type: object
                        required:
                          - type
                          - data
                        properties:
                          type:
                            type: string
                            enum:
                              - Buffer
                          data:
                            type: array
                            items:
                              minimum: 0
                              maximum: 255
                              type: integer
      parameters:
        - schema:
            type: integer
          in: path
          name: handleId
          required: true
          description: "A handle: appendable data"
      security:
        - token:
            - LOW_LEVEL_API
      responses:
        "200":
          description: Done
          content:
            text/plain:
              schema:
                type: string
                enum:
                  - OK
        "400":
          description: Bad input, or an operation that the rules refuse
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: A token is missing, or is not live
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: The token lacks `LOW_LEVEL_API`, or the caller may not do this
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /immutable-data/writer:
    get:
      operationId: get_immutable_data_writer
      summary: Open a writer
      tags:
        - Immutable data
      security:
        - token:
            - LOW_LEVEL_API
      responses:
        "200":
          description: Done
          content:
            application/json:
              schema:
                additionalProperties: false
                type: object
                required:
                  - handleId
                properties:
                  handleId:
                    minimum: 1
                    type: integer
        "400":
          description: Bad input, or an operation that the rules refuse
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: A token is missing, or is not live
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: The token lacks `LOW_LEVEL_API`, or the caller may not do this
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /immutable-data/{handleId}:
    post:
      operationId: post_immutable_data_by_handleId
      summary: Add the body to a writer
      tags:
        - Immutable data
      requestBody:
        required: true
        content:
          application/octet-stream:
            schema:
              contentMediaType: application/octet-stream
              type: string
      parameters:
        - schema:
            type: integer
          in: path
          name: handleId
          required: true
          description: "A handle: writer"
      security:
        - token:
            - LOW_LEVEL_API
      responses:
        "200":
          description: Done
          content:
            text/plain:
              schema:
                type: string
                enum:
                  - OK
        "400":
          description: Bad input, or an operation that the rules refuse
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: A token is missing, or is not live
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: The token lacks `LOW_LEVEL_API`, or the caller may not do this
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
    put:
      operationId: put_immutable_data_by_handleId
      summary: Store what a writer holds, and get its data id
      tags:
        - Immutable data
      parameters:
        - schema:
            type: integer
          in: path
          name: handleId
          required: true
          description: "A handle: writer"
      security:
        - token:
            - LOW_LEVEL_API
      responses:
        "200":
          description: Done
          content:
            application/json:
              schema:
                additionalProperties: false
                type: object
                required:
                  - handleId
                properties:
                  handleId:
                    minimum: 1
                    type: integer
        "400":
          description: Bad input, or an operation that the rules refuse
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: A token is missing, or is not live
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: The token lacks `LOW_LEVEL_API`, or the caller may not do this
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
    get:
      operationId: get_immutable_data_by_handleId
      summary: Read a reader's content
      tags:
        - Immutable data
      parameters:
        - schema:
            type: integer
          in: path
          name: handleId
          required: true
          description: "A handle: reader"
        - schema:
            type: string
          in: header
          name: Range
          required: false
          description: "`bytes=START-END`, both inclusive"
      security:
        - {}
        - token: []
      responses:
        "200":
          description: The content
          headers:
            Accept-Ranges:
              schema:
                type: string
              description: Always `bytes`
            Content-Range:
              schema:
                type: string
              description: The bytes that were sent, even on a 200
          content:
            application/octet-stream:
              schema:
                contentMediaType: application/octet-stream
                type: string
        "206":
          description: Part of the content
          headers:
            Accept-Ranges:
              schema:
                type: string
              description: Always `bytes`
            Content-Range:
              schema:
                type: string
              description: The bytes that were sent, even on a 200
          content:
            application/octet-stream:
              schema:
                contentMediaType: application/octet-stream
                type: string
        "400":
          description: Bad input, or an operation that the rules refuse
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: A token is missing, or is not live
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
    head:
      operationId: head_immutable_data_by_handleId
      summary: Read a reader's content
      tags:
        - Immutable data
      parameters:
        - schema:
            type: integer
          in: path
          name: handleId
          required: true
          description: "A handle: reader"
        - schema:
            type: string
          in: header
          name: Range
          required: false
          description: "`bytes=START-END`, both inclusive"
      security:
        - {}
        - token: []
      responses:
        "200":
          description: The content
          headers:
            Accept-Ranges:
              schema:
                type: string
              description: Always `bytes`
            Content-Range:
              schema:
                type: string
              description: The bytes that were sent, even on a 200
          content:
            application/octet-stream:
              schema:
                contentMediaType: application/octet-stream
                type: string
        "206":
          description: Part of the content
          headers:
            Accept-Ranges:
              schema:
                type: string
              description: Always `bytes`
            Content-Range:
              schema:
                type: string
              description: The bytes that were sent, even on a 200
          content:
            application/octet-stream:
              schema:
                contentMediaType: application/octet-stream
                type: string
        "400":
          description: Bad input, or an operation that the rules refuse
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: A token is missing, or is not live
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /immutable-data/{handleId}/{cipherOptsHandle}:
    put:
      operationId: put_immutable_data_by_handleId_by_cipherOptsHandle
      summary: Store what a writer holds, and get its data id
      tags:
        - Immutable data
      parameters:
        - schema:
            type: integer
          in: path
          name: handleId
          required: true
          description: "A handle: writer"
        - schema:
            type: string
          in: path
          name: cipherOptsHandle
          required: true
          description: Not a number means `PLAIN`
      security:
        - token:
            - LOW_LEVEL_API
      responses:
        "200":
          description: Done
          content:
            application/json:
              schema:
                additionalProperties: false
                type: object
                required:
                  - handleId
                properties:
                  handleId:
                    minimum: 1
                    type: integer
        "400":
          description: Bad input, or an operation that the rules refuse
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: A token is missing, or is not live
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: The token lacks `LOW_LEVEL_API`, or the caller may not do this
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /immutable-data/writer/{handleId}:
    delete:
      operationId: delete_immutable_data_writer_by_handleId
      summary: Drop the writer handle
      tags:
        - Immutable data
      parameters:
        - schema:
            type: integer
          in: path
          name: handleId
          required: true
          description: "A handle: writer"
      security:
        - token:
            - LOW_LEVEL_API
      responses:
        "200":
          description: Done
          content:
            text/plain:
              schema:
                type: string
                enum:
                  - OK
        "400":
          description: Bad input, or an operation that the rules refuse
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: A token is missing, or is not live
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: The token lacks `LOW_LEVEL_API`, or the caller may not do this
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /immutable-data/reader/{dataIdHandle}:
    get:
      operationId: get_immutable_data_reader_by_dataIdHandle
      summary: Open a reader
      tags:
        - Immutable data
      parameters:
        - schema:
            type: integer
          in: path
          name: dataIdHandle
          required: true
          description: "A handle: data id"
      security:
        - {}
        - token: []
      responses:
        "200":
          description: Done
          content:
            application/json:
              schema:
                additionalProperties: false
                type: object
                required:
                  - handleId
                  - size
                properties:
                  handleId:
                    minimum: 1
                    type: integer
                  size:
                    type: integer
        "400":
          description: Bad input, or an operation that the rules refuse
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: A token is missing, or is not live
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
    delete:
      operationId: delete_immutable_data_reader_by_dataIdHandle
      summary: Drop the reader handle
      tags:
        - Immutable data
      parameters:
        - schema:
            type: integer
          in: path
          name: dataIdHandle
          required: true
          description: "A handle: reader"
      security:
        - {}
        - token: []
      responses:
        "200":
          description: Done
          content:
            text/plain:
              schema:
                type: string
                enum:
                  - OK
        "400":
          description: Bad input, or an operation that the rules refuse
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: A token is missing, or is not live
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /nfs/directory/{rootPath}:
    post:
      operationId: post_nfs_directory_by_rootPath
      summary: Create a directory
      tags:
        - Files
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              properties:
                metadata:
                  type: string
                  default: ""
                isPrivate:
                  type: boolean
                  default: false
      parameters:
        - schema:
            enum:
              - app
              - drive
            type: string
          in: path
          name: rootPath
          required: true
          description: "`app` is the app's own directory, and `drive` the account's"
      security:
        - token: []
      responses:
        "200":
          description: Done
          content:
            text/plain:
              schema:
                type: string
                enum:
                  - OK
        "400":
          description: Bad input, or an operation that the rules refuse
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: A token is missing, or is not live
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
    get:
      operationId: get_nfs_directory_by_rootPath
      summary: List a directory
      tags:
        - Files
      parameters:
        - schema:
            enum:
              - app
              - drive
            type: string
          in: path
          name: rootPath
          required: true
          description: "`app` is the app's own directory, and `drive` the account's"
      security:
        - token: []
      responses:
        "200":
          description: Done
          content:
            application/json:
              schema:
                additionalProperties: false
                type: object
                required:
                  - info
                  - subDirectories
                  - files
                properties:
                  info:
                    additionalProperties: false
                    type: object
                    required:
                      - name
                      - metadata
                      - createdOn
                      - modifiedOn
                      - isPrivate
                      - isVersioned
                    properties:
                      name:
                        type: string
                      metadata:
                        type: string
                      createdOn:
                        format: date-time
                        type: string
                      modifiedOn:
                        format: date-time
                        type: string
                      isPrivate:
                        type: boolean
                      isVersioned:
                        type: boolean
                        enum:
                          - false
                  subDirectories:
                    type: array
                    items:
                      additionalProperties: false
                      type: object
                      required:
                        - name
                        - metadata
                        - createdOn
                        - modifiedOn
                        - isPrivate
                        - isVersioned
                      properties:
                        name:
                          type: string
                        metadata:
                          type: string
                        createdOn:
                          format: date-time
                          type: string
                        modifiedOn:
                          format: date-time
                          type: string
                        isPrivate:
                          type: boolean
                        isVersioned:
                          type: boolean
                          enum:
                            - false
                  files:
                    type: array
                    items:
                      additionalProperties: false
                      type: object
                      required:
                        - name
                        - metadata
                        - createdOn
                        - modifiedOn
                        - size
                      properties:
                        name:
                          type: string
                        metadata:
                          type: string
                        createdOn:
                          format: date-time
                          type: string
                        modifiedOn:
                          format: date-time
                          type: string
                        size:
                          type: integer
        "400":
          description: Bad input, or an operation that the rules refuse
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: A token is missing, or is not live
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
    put:
      operationId: put_nfs_directory_by_rootPath
      summary: Rename a directory, or set its metadata
      tags:
        - Files
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              properties:
                metadata:
                  type: string
                name:
                  type: string
      parameters:
        - schema:
            enum:
              - app
              - drive
            type: string
          in: path
          name: rootPath
          required: true
          description: "`app` is the app's own directory, and `drive` the account's"
      security:
        - token: []
      responses:
        "200":
          description: Done
          content:
            text/plain:
              schema:
                type: string
                enum:
                  - OK
        "400":
          description: Bad input, or an operation that the rules refuse
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: A token is missing, or is not live
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
    delete:
      operationId: delete_nfs_directory_by_rootPath
      summary: Delete a directory and all under it
      tags:
        - Files
      parameters:
        - schema:
            enum:
              - app
              - drive
            type: string
          in: path
          name: rootPath
          required: true
          description: "`app` is the app's own directory, and `drive` the account's"
      security:
        - token: []
      responses:
        "200":
          description: Done
          content:
            text/plain:
              schema:
                type: string
                enum:
                  - OK
        "400":
          description: Bad input, or an operation that the rules refuse
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: A token is missing, or is not live
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /nfs/directory/{rootPath}/{path}:
    post:
      operationId: post_nfs_directory_by_rootPath_by_path
      summary: Create a directory
      tags:
        - Files
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              properties:
                metadata:
                  type: string
                  default: ""
                isPrivate:
                  type: boolean
                  default: false
      parameters:
        - schema:
            enum:
              - app
              - drive
            type: string
          in: path
          name: rootPath
          required: true
          description: "`app` is the app's own directory, and `drive` the account's"
        - schema:
            type: string
          in: path
          name: path
          required: true
          description: Percent-encoded, with `/` or `%2F` between names
      security:
        - token: []
      responses:
        "200":
          description: Done
          content:
            text/plain:
              schema:
                type: string
                enum:
                  - OK
        "400":
          description: Bad input, or an operation that the rules refuse
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: A token is missing, or is not live
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
    get:
      operationId: get_nfs_directory_by_rootPath_by_path
      summary: List a directory
      tags:
        - Files
      parameters:
        - schema:
            enum:
              - app
              - drive
            type: string
          in: path
          name: rootPath
          required: true
          description: "`app` is the app's own directory, and `drive` the account's"
        - schema:
            type: string
          in: path
          name: path
          required: true
          description: Percent-encoded, with `/` or `%2F` between names
      security:
        - token: []
      responses:
        "200":
          description: Done
          content:
            application/json:
              schema:
                additionalProperties: false
                type: object
                required:
                  - info
                  - subDirectories
                  - files
                properties:
                  info:
                    additionalProperties: false
                    type: object
                    required:
                      - name
                      - metadata
                      - createdOn
                      - modifiedOn
                      - isPrivate
                      - isVersioned
                    properties:
                      name:
                        type: string
                      metadata:
                        type: string
                      createdOn:
                        format: date-time
                        type: string
                      modifiedOn:
                        format: date-time
                        type: string
                      isPrivate:
                        type: boolean
                      isVersioned:
                        type: boolean
                        enum:
                          - false
                  subDirectories:
                    type: array
                    items:
                      additionalProperties: false
                      type: object
                      required:
                        - name
                        - metadata
                        - createdOn
                        - modifiedOn
                        - isPrivate
                        - isVersioned
                      properties:
                        name:
                          type: string
                        metadata:
                          type: string
                        createdOn:
                          format: date-time
                          type: string
                        modifiedOn:
                          format: date-time
                          type: string
                        isPrivate:
                          type: boolean
                        isVersioned:
                          type: boolean
                          enum:
                            - false
                  files:
                    type: array
                    items:
                      additionalProperties: false
                      type: object
                      required:
                        - name
                        - metadata
                        - createdOn
                        - modifiedOn
                        - size
                      properties:
                        name:
                          type: string
                        metadata:
                          type: string
                        createdOn:
                          format: date-time
                          type: string
                        modifiedOn:
                          format: date-time
                          type: string
                        size:
                          type: integer
        "400":
          description: Bad input, or an operation that the rules refuse
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: A token is missing, or is not live
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
    put:
      operationId: put_nfs_directory_by_rootPath_by_path
      summary: Rename a directory, or set its metadata
      tags:
        - Files
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              properties:
                metadata:
                  type: string
                name:
                  type: string
      parameters:
        - schema:
            enum:
              - app
              - drive
            type: string
          in: path
          name: rootPath
          required: true
          description: "`app` is the app's own directory, and `drive` the account's"
        - schema:
            type: string
          in: path
          name: path
          required: true
          description: Percent-encoded, with `/` or `%2F` between names
      security:
        - token: []
      responses:
        "200":
          description: Done
          content:
            text/plain:
              schema:
                type: string
                enum:
                  - OK
        "400":
          description: Bad input, or an operation that the rules refuse
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: A token is missing, or is not live
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
    delete:
      operationId: delete_nfs_directory_by_rootPath_by_path
      summary: Delete a directory and all under it
      tags:
        - Files
      parameters:
        - schema:
            enum:
              - app
              - drive
            type: string
          in: path
          name: rootPath
          required: true
          description: "`app` is the app's own directory, and `drive` the account's"
        - schema:
            type: string
          in: path
          name: path
          required: true
          description: Percent-encoded, with `/` or `%2F` between names
      security:
        - token: []
      responses:
        "200":
          description: Done
          content:
            text/plain:
              schema:
                type: string
                enum:
                  - OK
        "400":
          description: Bad input, or an operation that the rules refuse
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: A token is missing, or is not live
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /nfs/movedir:
    post:
      operationId: post_nfs_movedir
      summary: Move or copy a directory into the directory at destPath
      tags:
        - Files
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required:
                - srcRootPath
                - srcPath
                - destRootPath
                - destPath
              properties:
                srcRootPath:
                  enum:
                    - app
                    - drive
                  type: string
                srcPath:
                  type: string
                destRootPath:
                  enum:
                    - app
                    - drive
                  type: string
                destPath:
                  type: string
                action:
                  enum:
                    - move
                    - copy
                  type: string
                  default: move
      security:
        - token: []
      responses:
        "200":
          description: Done
          content:
            text/plain:
              schema:
                type: string
                enum:
                  - OK
        "400":
          description: Bad input, or an operation that the rules refuse
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: A token is missing, or is not live
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /nfs/file/{rootPath}:
    post:
      operationId: post_nfs_file_by_rootPath
      summary: Create a file from the body
      tags:
        - Files
      requestBody:
        required: true
        content:
          application/octet-stream:
            schema:
              contentMediaType: application/octet-stream
              type: string
      parameters:
        - schema:
            enum:
              - app
              - drive
            type: string
          in: path
          name: rootPath
          required: true
          description: "`app` is the app's own directory, and `drive` the account's"
        - schema:
            type: string
          in: header
          name: Metadata
          required: false
          description: Any text to keep with the file
        - schema:
            type: string
          in: header
          name: Metadata-Encoding
          required: false
          description: "`percent` if it is percent-encoded"
      security:
        - token: []
      responses:
        "200":
          description: Done
          content:
            text/plain:
              schema:
                type: string
                enum:
                  - OK
        "400":
          description: Bad input, or an operation that the rules refuse
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: A token is missing, or is not live
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
    get:
      operationId: get_nfs_file_by_rootPath
      summary: Read a file
      tags:
        - Files
      parameters:
        - schema:
            enum:
              - app
              - drive
            type: string
          in: path
          name: rootPath
          required: true
          description: "`app` is the app's own directory, and `drive` the account's"
        - schema:
            type: string
          in: header
          name: Range
          required: false
          description: "`bytes=START-END`, both inclusive"
      security:
        - token: []
      responses:
        "200":
          description: The content
          headers:
            Created-On:
              schema:
                type: string
              description: In ISO 8601
            Last-Modified:
              schema:
                type: string
              description: In ISO 8601
            Metadata:
              schema:
                type: string
              description: The file's metadata
            Metadata-Encoding:
              schema:
                type: string
              description: "`percent` if `Metadata` is percent-encoded"
            Accept-Ranges:
              schema:
                type: string
              description: Always `bytes`
            Content-Range:
              schema:
                type: string
              description: The bytes that were sent, even on a 200
          content:
            "*/*":
              schema:
                contentMediaType: application/octet-stream
                type: string
        "206":
          description: Part of the content
          headers:
            Created-On:
              schema:
                type: string
              description: In ISO 8601
            Last-Modified:
              schema:
                type: string
              description: In ISO 8601
            Metadata:
              schema:
                type: string
              description: The file's metadata
            Metadata-Encoding:
              schema:
                type: string
              description: "`percent` if `Metadata` is percent-encoded"
            Accept-Ranges:
              schema:
                type: string
              description: Always `bytes`
            Content-Range:
              schema:
                type: string
              description: The bytes that were sent, even on a 200
          content:
            "*/*":
              schema:
                contentMediaType: application/octet-stream
                type: string
        "400":
          description: Bad input, or an operation that the rules refuse
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: A token is missing, or is not live
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
    head:
      operationId: head_nfs_file_by_rootPath
      summary: Read a file
      tags:
        - Files
      parameters:
        - schema:
            enum:
              - app
              - drive
            type: string
          in: path
          name: rootPath
          required: true
          description: "`app` is the app's own directory, and `drive` the account's"
        - schema:
            type: string
          in: header
          name: Range
          required: false
          description: "`bytes=START-END`, both inclusive"
      security:
        - token: []
      responses:
        "200":
          description: The content
          headers:
            Created-On:
              schema:
                type: string
              description: In ISO 8601
            Last-Modified:
              schema:
                type: string
              description: In ISO 8601
            Metadata:
              schema:
                type: string
              description: The file's metadata
            Metadata-Encoding:
              schema:
                type: string
              description: "`percent` if `Metadata` is percent-encoded"
            Accept-Ranges:
              schema:
                type: string
              description: Always `bytes`
            Content-Range:
              schema:
                type: string
              description: The bytes that were sent, even on a 200
          content:
            "*/*":
              schema:
                contentMediaType: application/octet-stream
                type: string
        "206":
          description: Part of the content
          headers:
            Created-On:
              schema:
                type: string
              description: In ISO 8601
            Last-Modified:
              schema:
                type: string
              description: In ISO 8601
            Metadata:
              schema:
                type: string
              description: The file's metadata
            Metadata-Encoding:
              schema:
                type: string
              description: "`percent` if `Metadata` is percent-encoded"
            Accept-Ranges:
              schema:
                type: string
              description: Always `bytes`
            Content-Range:
              schema:
                type: string
              description: The bytes that were sent, even on a 200
          content:
            "*/*":
              schema:
                contentMediaType: application/octet-stream
                type: string
        "400":
          description: Bad input, or an operation that the rules refuse
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: A token is missing, or is not live
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
    delete:
      operationId: delete_nfs_file_by_rootPath
      summary: Delete a file
      tags:
        - Files
      parameters:
        - schema:
            enum:
              - app
              - drive
            type: string
          in: path
          name: rootPath
          required: true
          description: "`app` is the app's own directory, and `drive` the account's"
      security:
        - token: []
      responses:
        "200":
          description: Done
          content:
            text/plain:
              schema:
                type: string
                enum:
                  - OK
        "400":
          description: Bad input, or an operation that the rules refuse
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: A token is missing, or is not live
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /nfs/file/{rootPath}/{path}:
    post:
      operationId: post_nfs_file_by_rootPath_by_path
      summary: Create a file from the body
      tags:
        - Files
      requestBody:
        required: true
        content:
          application/octet-stream:
            schema:
              contentMediaType: application/octet-stream
              type: string
      parameters:
        - schema:
            enum:
              - app
              - drive
            type: string
          in: path
          name: rootPath
          required: true
          description: "`app` is the app's own directory, and `drive` the account's"
        - schema:
            type: string
          in: path
          name: path
          required: true
          description: Percent-encoded, with `/` or `%2F` between names
        - schema:
            type: string
          in: header
          name: Metadata
          required: false
          description: Any text to keep with the file
        - schema:
            type: string
          in: header
          name: Metadata-Encoding
          required: false
          description: "`percent` if it is percent-encoded"
      security:
        - token: []
      responses:
        "200":
          description: Done
          content:
            text/plain:
              schema:
                type: string
                enum:
                  - OK
        "400":
          description: Bad input, or an operation that the rules refuse
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: A token is missing, or is not live
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
    get:
      operationId: get_nfs_file_by_rootPath_by_path
      summary: Read a file
      tags:
        - Files
      parameters:
        - schema:
            enum:
              - app
              - drive
            type: string
          in: path
          name: rootPath
          required: true
          description: "`app` is the app's own directory, and `drive` the account's"
        - schema:
            type: string
          in: path
          name: path
          required: true
          description: Percent-encoded, with `/` or `%2F` between names
        - schema:
            type: string
          in: header
          name: Range
          required: false
          description: "`bytes=START-END`, both inclusive"
      security:
        - token: []
      responses:
        "200":
          description: The content
          headers:
            Created-On:
              schema:
                type: string
              description: In ISO 8601
            Last-Modified:
              schema:
                type: string
              description: In ISO 8601
            Metadata:
              schema:
                type: string
              description: The file's metadata
            Metadata-Encoding:
              schema:
                type: string
              description: "`percent` if `Metadata` is percent-encoded"
            Accept-Ranges:
              schema:
                type: string
              description: Always `bytes`
            Content-Range:
              schema:
                type: string
              description: The bytes that were sent, even on a 200
          content:
            "*/*":
              schema:
                contentMediaType: application/octet-stream
                type: string
        "206":
          description: Part of the content
          headers:
            Created-On:
              schema:
                type: string
              description: In ISO 8601
            Last-Modified:
              schema:
                type: string
              description: In ISO 8601
            Metadata:
              schema:
                type: string
              description: The file's metadata
            Metadata-Encoding:
              schema:
                type: string
              description: "`percent` if `Metadata` is percent-encoded"
            Accept-Ranges:
              schema:
                type: string
              description: Always `bytes`
            Content-Range:
              schema:
                type: string
              description: The bytes that were sent, even on a 200
          content:
            "*/*":
              schema:
                contentMediaType: application/octet-stream
                type: string
        "400":
          description: Bad input, or an operation that the rules refuse
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: A token is missing, or is not live
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
    head:
      operationId: head_nfs_file_by_rootPath_by_path
      summary: Read a file
      tags:
        - Files
      parameters:
        - schema:
            enum:
              - app
              - drive
            type: string
          in: path
          name: rootPath
          required: true
          description: "`app` is the app's own directory, and `drive` the account's"
        - schema:
            type: string
          in: path
          name: path
          required: true
          description: Percent-encoded, with `/` or `%2F` between names
        - schema:
            type: string
          in: header
          name: Range
          required: false
          description: "`bytes=START-END`, both inclusive"
      security:
        - token: []
      responses:
        "200":
          description: The content
          headers:
            Created-On:
              schema:
                type: string
              description: In ISO 8601
            Last-Modified:
              schema:
                type: string
              description: In ISO 8601
            Metadata:
              schema:
                type: string
              description: The file's metadata
            Metadata-Encoding:
              schema:
                type: string
              description: "`percent` if `Metadata` is percent-encoded"
            Accept-Ranges:
              schema:
                type: string
              description: Always `bytes`
            Content-Range:
              schema:
                type: string
              description: The bytes that were sent, even on a 200
          content:
            "*/*":
              schema:
                contentMediaType: application/octet-stream
                type: string
        "206":
          description: Part of the content
          headers:
            Created-On:
              schema:
                type: string
              description: In ISO 8601
            Last-Modified:
              schema:
                type: string
              description: In ISO 8601
            Metadata:
              schema:
                type: string
              description: The file's metadata
            Metadata-Encoding:
              schema:
                type: string
              description: "`percent` if `Metadata` is percent-encoded"
            Accept-Ranges:
              schema:
                type: string
              description: Always `bytes`
            Content-Range:
              schema:
                type: string
              description: The bytes that were sent, even on a 200
          content:
            "*/*":
              schema:
                contentMediaType: application/octet-stream
                type: string
        "400":
          description: Bad input, or an operation that the rules refuse
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: A token is missing, or is not live
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
    delete:
      operationId: delete_nfs_file_by_rootPath_by_path
      summary: Delete a file
      tags:
        - Files
      parameters:
        - schema:
            enum:
              - app
              - drive
            type: string
          in: path
          name: rootPath
          required: true
          description: "`app` is the app's own directory, and `drive` the account's"
        - schema:
            type: string
          in: path
          name: path
          required: true
          description: Percent-encoded, with `/` or `%2F` between names
      security:
        - token: []
      responses:
        "200":
          description: Done
          content:
            text/plain:
              schema:
                type: string
                enum:
                  - OK
        "400":
          description: Bad input, or an operation that the rules refuse
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: A token is missing, or is not live
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /nfs/file/metadata/{rootPath}:
    put:
      operationId: put_nfs_file_metadata_by_rootPath
      summary: Rename a file, or set its metadata
      tags:
        - Files
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              properties:
                metadata:
                  type: string
                name:
                  type: string
      parameters:
        - schema:
            enum:
              - app
              - drive
            type: string
          in: path
          name: rootPath
          required: true
          description: "`app` is the app's own directory, and `drive` the account's"
      security:
        - token: []
      responses:
        "200":
          description: Done
          content:
            text/plain:
              schema:
                type: string
                enum:
                  - OK
        "400":
          description: Bad input, or an operation that the rules refuse
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: A token is missing, or is not live
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /nfs/file/metadata/{rootPath}/{path}:
    put:
      operationId: put_nfs_file_metadata_by_rootPath_by_path
      summary: Rename a file, or set its metadata
      tags:
        - Files
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              properties:
                metadata:
                  type: string
                name:
                  type: string
      parameters:
        - schema:
            enum:
              - app
              - drive
            type: string
          in: path
          name: rootPath
          required: true
          description: "`app` is the app's own directory, and `drive` the account's"
        - schema:
            type: string
          in: path
          name: path
          required: true
          description: Percent-encoded, with `/` or `%2F` between names
      security:
        - token: []
      responses:
        "200":
          description: Done
          content:
            text/plain:
              schema:
                type: string
                enum:
                  - OK
        "400":
          description: Bad input, or an operation that the rules refuse
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: A token is missing, or is not live
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /nfs/movefile:
    post:
      operationId: post_nfs_movefile
      summary: Move or copy a file into the directory at destPath
      tags:
        - Files
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required:
                - srcRootPath
                - srcPath
                - destRootPath
                - destPath
              properties:
                srcRootPath:
                  enum:
                    - app
                    - drive
                  type: string
                srcPath:
                  type: string
                destRootPath:
                  enum:
                    - app
                    - drive
                  type: string
                destPath:
                  type: string
                action:
                  enum:
                    - move
                    - copy
                  type: string
                  default: move
      security:
        - token: []
      responses:
        "200":
          description: Done
          content:
            text/plain:
              schema:
                type: string
                enum:
                  - OK
        "400":
          description: Bad input, or an operation that the rules refuse
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: A token is missing, or is not live
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /dns/{longName}:
    post:
      operationId: post_dns_by_longName
      summary: Register a long name
      tags:
        - Public names
      parameters:
        - schema:
            minLength: 3
            maxLength: 62
            type: string
          in: path
          name: longName
          required: true
          description: The name to register
      security:
        - token: []
      responses:
        "200":
          description: "Done: `{}`, or `OK` under `--legacy`"
          content:
            application/json:
              schema:
                additionalProperties: false
                type: object
                properties: {}
            text/plain:
              schema:
                type: string
                enum:
                  - OK
        "400":
          description: Bad input, or an operation that the rules refuse
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: A token is missing, or is not live
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
    get:
      operationId: get_dns_by_longName
      summary: List a long name's services
      tags:
        - Public names
      parameters:
        - schema:
            type: string
          in: path
          name: longName
          required: true
          description: A long name
      security:
        - token: []
      responses:
        "200":
          description: Done
          content:
            application/json:
              schema:
                type: array
                items:
                  type: string
        "400":
          description: Bad input, or an operation that the rules refuse
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: A token is missing, or is not live
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
    delete:
      operationId: delete_dns_by_longName
      summary: Free a long name
      tags:
        - Public names
      parameters:
        - schema:
            type: string
          in: path
          name: longName
          required: true
          description: A long name
      security:
        - token: []
      responses:
        "200":
          description: Done
          content:
            text/plain:
              schema:
                type: string
                enum:
                  - OK
        "400":
          description: Bad input, or an operation that the rules refuse
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: A token is missing, or is not live
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /dns:
    post:
      operationId: post_dns
      summary: Register a long name and its first service, both or neither
      tags:
        - Public names
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required:
                - longName
                - serviceName
                - serviceHomeDirPath
                - rootPath
              properties:
                longName:
                  minLength: 3
                  maxLength: 62
                  type: string
                serviceName:
                  minLength: 3
                  maxLength: 62
                  type: string
                serviceHomeDirPath:
                  type: string
                rootPath:
                  enum:
                    - app
                    - drive
                  type: string
      security:
        - token: []
      responses:
        "200":
          description: Done
          content:
            text/plain:
              schema:
                type: string
                enum:
                  - OK
        "400":
          description: Bad input, or an operation that the rules refuse
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: A token is missing, or is not live
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
    put:
      operationId: put_dns
      summary: Add a service to a long name
      tags:
        - Public names
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required:
                - longName
                - serviceName
                - serviceHomeDirPath
                - rootPath
              properties:
                longName:
                  minLength: 3
                  maxLength: 62
                  type: string
                serviceName:
                  minLength: 3
                  maxLength: 62
                  type: string
                serviceHomeDirPath:
                  type: string
                rootPath:
                  enum:
                    - app
                    - drive
                  type: string
      security:
        - token: []
      responses:
        "200":
          description: "Done: `{}`, or `OK` under `--legacy`"
          content:
            application/json:
              schema:
                additionalProperties: false
                type: object
                properties: {}
            text/plain:
              schema:
                type: string
                enum:
                  - OK
        "400":
          description: Bad input, or an operation that the rules refuse
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: A token is missing, or is not live
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
    get:
      operationId: get_dns
      summary: List the account's long names
      tags:
        - Public names
      security:
        - token: []
      responses:
        "200":
          description: Done
          content:
            application/json:
              schema:
                type: array
                items:
                  type: string
        "400":
          description: Bad input, or an operation that the rules refuse
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: A token is missing, or is not live
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /dns/{serviceName}/{longName}:
    delete:
      operationId: delete_dns_by_serviceName_by_longName
      summary: Remove a service
      tags:
        - Public names
      parameters:
        - schema:
            type: string
          in: path
          name: serviceName
          required: true
          description: One of its services
        - schema:
            type: string
          in: path
          name: longName
          required: true
          description: A long name
      security:
        - token: []
      responses:
        "200":
          description: Done
          content:
            text/plain:
              schema:
                type: string
                enum:
                  - OK
        "400":
          description: Bad input, or an operation that the rules refuse
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: A token is missing, or is not live
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
    get:
      operationId: get_dns_by_serviceName_by_longName
      summary: Read a file, or list a directory, of a service
      tags:
        - Public names
      parameters:
        - schema:
            type: string
          in: path
          name: serviceName
          required: true
          description: One of its services
        - schema:
            type: string
          in: path
          name: longName
          required: true
          description: A long name
        - schema:
            type: string
          in: header
          name: Range
          required: false
          description: "`bytes=START-END`, both inclusive"
      security:
        - {}
        - token: []
      responses:
        "200":
          description: The content
          headers:
            Created-On:
              schema:
                type: string
              description: In ISO 8601
            Last-Modified:
              schema:
                type: string
              description: In ISO 8601
            Metadata:
              schema:
                type: string
              description: The file's metadata
            Metadata-Encoding:
              schema:
                type: string
              description: "`percent` if `Metadata` is percent-encoded"
            Accept-Ranges:
              schema:
                type: string
              description: Always `bytes`
            Content-Range:
              schema:
                type: string
              description: The bytes that were sent, even on a 200
          content:
            application/json:
              schema:
                additionalProperties: false
                type: object
                required:
                  - info
                  - subDirectories
                  - files
                properties:
                  info:
                    additionalProperties: false
                    type: object
                    required:
                      - name
                      - metadata
                      - createdOn
                      - modifiedOn
                      - isPrivate
                      - isVersioned
                    properties:
                      name:
                        type: string
                      metadata:
                        type: string
                      createdOn:
                        format: date-time
                        type: string
                      modifiedOn:
                        format: date-time
                        type: string
                      isPrivate:
                        type: boolean
                      isVersioned:
                        type: boolean
                        enum:
                          - false
                  subDirectories:
                    type: array
                    items:
                      additionalProperties: false
                      type: object
                      required:
                        - name
                        - metadata
                        - createdOn
                        - modifiedOn
                        - isPrivate
                        - isVersioned
                      properties:
                        name:
                          type: string
                        metadata:
                          type: string
                        createdOn:
                          format: date-time
                          type: string
                        modifiedOn:
                          format: date-time
                          type: string
                        isPrivate:
                          type: boolean
                        isVersioned:
                          type: boolean
                          enum:
                            - false
                  files:
                    type: array
                    items:
                      additionalProperties: false
                      type: object
                      required:
                        - name
                        - metadata
                        - createdOn
                        - modifiedOn
                        - size
                      properties:
                        name:
                          type: string
                        metadata:
                          type: string
                        createdOn:
                          format: date-time
                          type: string
                        modifiedOn:
                          format: date-time
                          type: string
                        size:
                          type: integer
            "*/*":
              schema:
                contentMediaType: application/octet-stream
                type: string
        "206":
          description: Part of the content
          headers:
            Created-On:
              schema:
                type: string
              description: In ISO 8601
            Last-Modified:
              schema:
                type: string
              description: In ISO 8601
            Metadata:
              schema:
                type: string
              description: The file's metadata
            Metadata-Encoding:
              schema:
                type: string
              description: "`percent` if `Metadata` is percent-encoded"
            Accept-Ranges:
              schema:
                type: string
              description: Always `bytes`
            Content-Range:
              schema:
                type: string
              description: The bytes that were sent, even on a 200
          content:
            "*/*":
              schema:
                contentMediaType: application/octet-stream
                type: string
        "400":
          description: Bad input, or an operation that the rules refuse
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: A token is missing, or is not live
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
    head:
      operationId: head_dns_by_serviceName_by_longName
      summary: Read a file, or list a directory, of a service
      tags:
        - Public names
      parameters:
        - schema:
            type: string
          in: path
          name: serviceName
          required: true
          description: One of its services
        - schema:
            type: string
          in: path
          name: longName
          required: true
          description: A long name
        - schema:
            type: string
          in: header
          name: Range
          required: false
          description: "`bytes=START-END`, both inclusive"
      security:
        - {}
        - token: []
      responses:
        "200":
          description: The content
          headers:
            Created-On:
              schema:
                type: string
              description: In ISO 8601
            Last-Modified:
              schema:
                type: string
              description: In ISO 8601
            Metadata:
              schema:
                type: string
              description: The file's metadata
            Metadata-Encoding:
              schema:
                type: string
              description: "`percent` if `Metadata` is percent-encoded"
            Accept-Ranges:
              schema:
                type: string
              description: Always `bytes`
            Content-Range:
              schema:
                type: string
              description: The bytes that were sent, even on a 200
          content:
            application/json:
              schema:
                additionalProperties: false
                type: object
                required:
                  - info
                  - subDirectories
                  - files
                properties:
                  info:
                    additionalProperties: false
                    type: object
                    required:
                      - name
                      - metadata
                      - createdOn
                      - modifiedOn
                      - isPrivate
                      - isVersioned
                    properties:
                      name:
                        type: string
                      metadata:
                        type: string
                      createdOn:
                        format: date-time
                        type: string
                      modifiedOn:
                        format: date-time
                        type: string
                      isPrivate:
                        type: boolean
                      isVersioned:
                        type: boolean
                        enum:
                          - false
                  subDirectories:
                    type: array
                    items:
                      additionalProperties: false
                      type: object
                      required:
                        - name
                        - metadata
                        - createdOn
                        - modifiedOn
                        - isPrivate
                        - isVersioned
                      properties:
                        name:
                          type: string
                        metadata:
                          type: string
                        createdOn:
                          format: date-time
                          type: string
                        modifiedOn:
                          format: date-time
                          type: string
                        isPrivate:
                          type: boolean
                        isVersioned:
                          type: boolean
                          enum:
                            - false
                  files:
                    type: array
                    items:
                      additionalProperties: false
                      type: object
                      required:
                        - name
                        - metadata
                        - createdOn
                        - modifiedOn
                        - size
                      properties:
                        name:
                          type: string
                        metadata:
                          type: string
                        createdOn:
                          format: date-time
                          type: string
                        modifiedOn:
                          format: date-time
                          type: string
                        size:
                          type: integer
            "*/*":
              schema:
                contentMediaType: application/octet-stream
                type: string
        "206":
          description: Part of the content
          headers:
            Created-On:
              schema:
                type: string
              description: In ISO 8601
            Last-Modified:
              schema:
                type: string
              description: In ISO 8601
            Metadata:
              schema:
                type: string
              description: The file's metadata
            Metadata-Encoding:
              schema:
                type: string
              description: "`percent` if `Metadata` is percent-encoded"
            Accept-Ranges:
              schema:
                type: string
              description: Always `bytes`
            Content-Range:
              schema:
                type: string
              description: The bytes that were sent, even on a 200
          content:
            "*/*":
              schema:
                contentMediaType: application/octet-stream
                type: string
        "400":
          description: Bad input, or an operation that the rules refuse
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: A token is missing, or is not live
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /dns/{serviceName}/{longName}/{path}:
    get:
      operationId: get_dns_by_serviceName_by_longName_by_path
      summary: Read a file, or list a directory, of a service
      tags:
        - Public names
      parameters:
        - schema:
            type: string
          in: path
          name: serviceName
          required: true
          description: One of its services
        - schema:
            type: string
          in: path
          name: longName
          required: true
          description: A long name
        - schema:
            type: string
            default: ""
          in: path
          name: path
          required: true
          description: Below the service's home directory
        - schema:
            type: string
          in: header
          name: Range
          required: false
          description: "`bytes=START-END`, both inclusive"
      security:
        - {}
        - token: []
      responses:
        "200":
          description: The content
          headers:
            Created-On:
              schema:
                type: string
              description: In ISO 8601
            Last-Modified:
              schema:
                type: string
              description: In ISO 8601
            Metadata:
              schema:
                type: string
              description: The file's metadata
            Metadata-Encoding:
              schema:
                type: string
              description: "`percent` if `Metadata` is percent-encoded"
            Accept-Ranges:
              schema:
                type: string
              description: Always `bytes`
            Content-Range:
              schema:
                type: string
              description: The bytes that were sent, even on a 200
          content:
            application/json:
              schema:
                additionalProperties: false
                type: object
                required:
                  - info
                  - subDirectories
                  - files
                properties:
                  info:
                    additionalProperties: false
                    type: object
                    required:
                      - name
                      - metadata
                      - createdOn
                      - modifiedOn
                      - isPrivate
                      - isVersioned
                    properties:
                      name:
                        type: string
                      metadata:
                        type: string
                      createdOn:
                        format: date-time
                        type: string
                      modifiedOn:
                        format: date-time
                        type: string
                      isPrivate:
                        type: boolean
                      isVersioned:
                        type: boolean
                        enum:
                          - false
                  subDirectories:
                    type: array
                    items:
                      additionalProperties: false
                      type: object
                      required:
                        - name
                        - metadata
                        - createdOn
                        - modifiedOn
                        - isPrivate
                        - isVersioned
                      properties:
                        name:
                          type: string
                        metadata:
                          type: string
                        createdOn:
                          format: date-time
                          type: string
                        modifiedOn:
                          format: date-time
                          type: string
                        isPrivate:
                          type: boolean
                        isVersioned:
                          type: boolean
                          enum:
                            - false
                  files:
                    type: array
                    items:
                      additionalProperties: false
                      type: object
                      required:
                        - name
                        - metadata
                        - createdOn
                        - modifiedOn
                        - size
                      properties:
                        name:
                          type: string
                        metadata:
                          type: string
                        createdOn:
                          format: date-time
                          type: string
                        modifiedOn:
                          format: date-time
                          type: string
                        size:
                          type: integer
            "*/*":
              schema:
                contentMediaType: application/octet-stream
                type: string
        "206":
          description: Part of the content
          headers:
            Created-On:
              schema:
                type: string
              description: In ISO 8601
            Last-Modified:
              schema:
                type: string
              description: In ISO 8601
            Metadata:
              schema:
                type: string
              description: The file's metadata
            Metadata-Encoding:
              schema:
                type: string
              description: "`percent` if `Metadata` is percent-encoded"
            Accept-Ranges:
              schema:
                type: string
              description: Always `bytes`
            Content-Range:
              schema:
                type: string
              description: The bytes that were sent, even on a 200
          content:
            "*/*":
              schema:
                contentMediaType: application/octet-stream
                type: string
        "400":
          description: Bad input, or an operation that the rules refuse
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: A token is missing, or is not live
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
    head:
      operationId: head_dns_by_serviceName_by_longName_by_path
      summary: Read a file, or list a directory, of a service
      tags:
        - Public names
      parameters:
        - schema:
            type: string
          in: path
          name: serviceName
          required: true
          description: One of its services
        - schema:
            type: string
          in: path
          name: longName
          required: true
          description: A long name
        - schema:
            type: string
            default: ""
          in: path
          name: path
          required: true
          description: Below the service's home directory
        - schema:
            type: string
          in: header
          name: Range
          required: false
          description: "`bytes=START-END`, both inclusive"
      security:
        - {}
        - token: []
      responses:
        "200":
          description: The content
          headers:
            Created-On:
              schema:
                type: string
              description: In ISO 8601
            Last-Modified:
              schema:
                type: string
              description: In ISO 8601
            Metadata:
              schema:
                type: string
              description: The file's metadata
            Metadata-Encoding:
              schema:
                type: string
              description: "`percent` if `Metadata` is percent-encoded"
            Accept-Ranges:
              schema:
                type: string
              description: Always `bytes`
            Content-Range:
              schema:
                type: string
              description: The bytes that were sent, even on a 200
          content:
            application/json:
              schema:
                additionalProperties: false
                type: object
                required:
                  - info
                  - subDirectories
                  - files
                properties:
                  info:
                    additionalProperties: false
                    type: object
                    required:
                      - name
                      - metadata
                      - createdOn
                      - modifiedOn
                      - isPrivate
                      - isVersioned
                    properties:
                      name:
                        type: string
                      metadata:
                        type: string
                      createdOn:
                        format: date-time
                        type: string
                      modifiedOn:
                        format: date-time
                        type: string
                      isPrivate:
                        type: boolean
                      isVersioned:
                        type: boolean
                        enum:
                          - false
                  subDirectories:
                    type: array
                    items:
                      additionalProperties: false
                      type: object
                      required:
                        - name
                        - metadata
                        - createdOn
                        - modifiedOn
                        - isPrivate
                        - isVersioned
                      properties:
                        name:
                          type: string
                        metadata:
                          type: string
                        createdOn:
                          format: date-time
                          type: string
                        modifiedOn:
                          format: date-time
                          type: string
                        isPrivate:
                          type: boolean
                        isVersioned:
                          type: boolean
                          enum:
                            - false
                  files:
                    type: array
                    items:
                      additionalProperties: false
                      type: object
                      required:
                        - name
                        - metadata
                        - createdOn
                        - modifiedOn
                        - size
                      properties:
                        name:
                          type: string
                        metadata:
                          type: string
                        createdOn:
                          format: date-time
                          type: string
                        modifiedOn:
                          format: date-time
                          type: string
                        size:
                          type: integer
            "*/*":
              schema:
                contentMediaType: application/octet-stream
                type: string
        "206":
          description: Part of the content
          headers:
            Created-On:
              schema:
                type: string
              description: In ISO 8601
            Last-Modified:
              schema:
                type: string
              description: In ISO 8601
            Metadata:
              schema:
                type: string
              description: The file's metadata
            Metadata-Encoding:
              schema:
                type: string
              description: "`percent` if `Metadata` is percent-encoded"
            Accept-Ranges:
              schema:
                type: string
              description: Always `bytes`
            Content-Range:
              schema:
                type: string
              description: The bytes that were sent, even on a 200
          content:
            "*/*":
              schema:
                contentMediaType: application/octet-stream
                type: string
        "400":
          description: Bad input, or an operation that the rules refuse
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: A token is missing, or is not live
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /structured-data/owners/{handleId}:
    get:
      operationId: get_structured_data_owners_by_handleId
      summary: Get the owners and signatures, as fetched or last saved
      tags:
        - Owners and signatures
      parameters:
        - schema:
            type: integer
          in: path
          name: handleId
          required: true
          description: "A handle: structured data"
      security:
        - {}
        - token: []
      responses:
        "200":
          description: Done
          content:
            application/json:
              schema:
                additionalProperties: false
                type: object
                required:
                  - owners
                  - previousOwners
                  - signatures
                properties:
                  owners:
                    type: array
                    items:
                      type: string
                      format: byte
                  previousOwners:
                    type: array
                    items:
                      type: string
                      format: byte
                  signatures:
                    type: array
                    items:
                      additionalProperties: false
                      type: object
                      required:
                        - publicKey
                        - signature
                      properties:
                        publicKey:
                          type: string
                          format: byte
                        signature:
                          type: string
                          format: byte
        "400":
          description: Bad input, or an operation that the rules refuse
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: A token is missing, or is not live
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
    put:
      operationId: put_structured_data_owners_by_handleId
      summary: Stage a transfer in the draft
      tags:
        - Owners and signatures
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: array
              items:
                description: A key handle, or a public key in base64
                anyOf:
                  - type: integer
                  - anyOf:
                      - type: string
                        format: byte
                      - type: object
                        required:
                          - type
                          - data
                        properties:
                          type:
                            type: string
                            enum:
                              - Buffer
                          data:
                            type: array
                            items:
                              minimum: 0
                              maximum: 255
                              type: integer
      parameters:
        - schema:
            type: integer
          in: path
          name: handleId
          required: true
          description: "A handle: structured data"
      security:
        - token:
            - LOW_LEVEL_API
      responses:
        "200":
          description: Done
          content:
            text/plain:
              schema:
                type: string
                enum:
                  - OK
        "400":
          description: Bad input, or an operation that the rules refuse
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: A token is missing, or is not live
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: The token lacks `LOW_LEVEL_API`, or the caller may not do this
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /structured-data/signing-bytes/{handleId}:
    get:
      operationId: get_structured_data_signing_bytes_by_handleId
      summary: Get the bytes to sign for the draft's next version
      tags:
        - Owners and signatures
      parameters:
        - schema:
            enum:
              - save
              - delete
              - unclaim
            type: string
            default: save
          in: query
          name: action
          required: false
          description: What the next version does
        - schema:
            type: integer
          in: path
          name: handleId
          required: true
          description: "A handle: structured data"
      security:
        - {}
        - token: []
      responses:
        "200":
          description: The bytes
          content:
            application/octet-stream:
              schema:
                contentMediaType: application/octet-stream
                type: string
        "400":
          description: Bad input, or an operation that the rules refuse
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: A token is missing, or is not live
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /structured-data/signatures/{handleId}:
    post:
      operationId: post_structured_data_signatures_by_handleId
      summary: "Add a signature to the draft: the body's, or with no body the caller's own"
      tags:
        - Owners and signatures
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              properties:
                publicKey:
                  anyOf:
                    - type: string
                      format: byte
                    - type: object
                      required:
                        - type
                        - data
                      properties:
                        type:
                          type: string
                          enum:
                            - Buffer
                        data:
                          type: array
                          items:
                            minimum: 0
                            maximum: 255
                            type: integer
                signature:
                  anyOf:
                    - type: string
                      format: byte
                    - type: object
                      required:
                        - type
                        - data
                      properties:
                        type:
                          type: string
                          enum:
                            - Buffer
                        data:
                          type: array
                          items:
                            minimum: 0
                            maximum: 255
                            type: integer
      parameters:
        - schema:
            enum:
              - save
              - delete
              - unclaim
            type: string
            default: save
          in: query
          name: action
          required: false
          description: What the next version does
        - schema:
            type: integer
          in: path
          name: handleId
          required: true
          description: "A handle: structured data"
      security:
        - token:
            - LOW_LEVEL_API
      responses:
        "200":
          description: Done
          content:
            application/json:
              schema:
                additionalProperties: false
                type: object
                required:
                  - signaturesRequired
                properties:
                  signaturesRequired:
                    description: 0 means that a save will pass
                    type: integer
        "400":
          description: Bad input, or an operation that the rules refuse
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: A token is missing, or is not live
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: The token lacks `LOW_LEVEL_API`, or the caller may not do this
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
    put:
      operationId: put_structured_data_signatures_by_handleId
      summary: Replace the draft's pending signatures
      tags:
        - Owners and signatures
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: array
              items:
                type: object
                required:
                  - publicKey
                  - signature
                properties:
                  publicKey:
                    anyOf:
                      - type: string
                        format: byte
                      - type: object
                        required:
                          - type
                          - data
                        properties:
                          type:
                            type: string
                            enum:
                              - Buffer
                          data:
                            type: array
                            items:
                              minimum: 0
                              maximum: 255
                              type: integer
                  signature:
                    anyOf:
                      - type: string
                        format: byte
                      - type: object
                        required:
                          - type
                          - data
                        properties:
                          type:
                            type: string
                            enum:
                              - Buffer
                          data:
                            type: array
                            items:
                              minimum: 0
                              maximum: 255
                              type: integer
      parameters:
        - schema:
            enum:
              - save
              - delete
              - unclaim
            type: string
            default: save
          in: query
          name: action
          required: false
          description: What the next version does
        - schema:
            type: integer
          in: path
          name: handleId
          required: true
          description: "A handle: structured data"
      security:
        - token:
            - LOW_LEVEL_API
      responses:
        "200":
          description: Done
          content:
            application/json:
              schema:
                additionalProperties: false
                type: object
                required:
                  - signaturesRequired
                properties:
                  signaturesRequired:
                    description: 0 means that a save will pass
                    type: integer
        "400":
          description: Bad input, or an operation that the rules refuse
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: A token is missing, or is not live
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: The token lacks `LOW_LEVEL_API`, or the caller may not do this
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
    get:
      operationId: get_structured_data_signatures_by_handleId
      summary: See what a co-signer is asked to sign, against the record as stored
      tags:
        - Owners and signatures
      parameters:
        - schema:
            enum:
              - save
              - delete
              - unclaim
            type: string
          in: query
          name: action
          required: false
          description: By default, that of the pending signatures
        - schema:
            type: integer
          in: path
          name: handleId
          required: true
          description: "A handle: structured data"
      security:
        - {}
        - token: []
      responses:
        "200":
          description: Done
          content:
            application/json:
              schema:
                additionalProperties: false
                type: object
                required:
                  - action
                  - name
                  - typeTag
                  - version
                  - storedOwners
                  - owners
                  - contentChanged
                  - signatures
                  - signaturesRequired
                properties:
                  action:
                    enum:
                      - save
                      - delete
                      - unclaim
                    type: string
                  name:
                    type: string
                    format: byte
                  typeTag:
                    anyOf:
                      - description: "An unsigned 64-bit integer: a number, or a decimal string past 2^53 - 1"
                        anyOf:
                          - minimum: 0
                            type: integer
                          - pattern: ^\d+$
                            type: string
                      - type: "null"
                  version:
                    description: "An unsigned 64-bit integer: a number, or a decimal string past 2^53 - 1"
                    anyOf:
                      - minimum: 0
                        type: integer
                      - pattern: ^\d+$
                        type: string
                  storedOwners:
                    type: array
                    items:
                      type: string
                      format: byte
                  owners:
                    type: array
                    items:
                      type: string
                      format: byte
                  contentChanged:
                    type: boolean
                  signatures:
                    type: array
                    items:
                      additionalProperties: false
                      type: object
                      required:
                        - publicKey
                        - signature
                      properties:
                        publicKey:
                          type: string
                          format: byte
                        signature:
                          type: string
                          format: byte
                  signaturesRequired:
                    type: integer
        "400":
          description: Bad input, or an operation that the rules refuse
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: A token is missing, or is not live
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /appendable-data/owners/{handleId}:
    get:
      operationId: get_appendable_data_owners_by_handleId
      summary: Get the owners and signatures, as fetched or last saved
      tags:
        - Owners and signatures
      parameters:
        - schema:
            type: integer
          in: path
          name: handleId
          required: true
          description: "A handle: appendable data"
      security:
        - {}
        - token: []
      responses:
        "200":
          description: Done
          content:
            application/json:
              schema:
                additionalProperties: false
                type: object
                required:
                  - owners
                  - previousOwners
                  - signatures
                properties:
                  owners:
                    type: array
                    items:
                      type: string
                      format: byte
                  previousOwners:
                    type: array
                    items:
                      type: string
                      format: byte
                  signatures:
                    type: array
                    items:
                      additionalProperties: false
                      type: object
                      required:
                        - publicKey
                        - signature
                      properties:
                        publicKey:
                          type: string
                          format: byte
                        signature:
                          type: string
                          format: byte
        "400":
          description: Bad input, or an operation that the rules refuse
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: A token is missing, or is not live
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
    put:
      operationId: put_appendable_data_owners_by_handleId
      summary: Stage a transfer in the draft
      tags:
        - Owners and signatures
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: array
              items:
                description: A key handle, or a public key in base64
                anyOf:
                  - type: integer
                  - anyOf:
                      - type: string
                        format: byte
                      - type: object
                        required:
                          - type
                          - data
                        properties:
                          type:
                            type: string
                            enum:
                              - Buffer
                          data:
                            type: array
                            items:
                              minimum: 0
                              maximum: 255
                              type: integer
      parameters:
        - schema:
            type: integer
          in: path
          name: handleId
          required: true
          description: "A handle: appendable data"
      security:
        - token:
            - LOW_LEVEL_API
      responses:
        "200":
          description: Done
          content:
            text/plain:
              schema:
                type: string
                enum:
                  - OK
        "400":
          description: Bad input, or an operation that the rules refuse
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: A token is missing, or is not live
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: The token lacks `LOW_LEVEL_API`, or the caller may not do this
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /appendable-data/signing-bytes/{handleId}:
    get:
      operationId: get_appendable_data_signing_bytes_by_handleId
      summary: Get the bytes to sign for the draft's next version
      tags:
        - Owners and signatures
      parameters:
        - schema:
            enum:
              - save
            type: string
            default: save
          in: query
          name: action
          required: false
          description: What the next version does
        - schema:
            type: integer
          in: path
          name: handleId
          required: true
          description: "A handle: appendable data"
      security:
        - {}
        - token: []
      responses:
        "200":
          description: The bytes
          content:
            application/octet-stream:
              schema:
                contentMediaType: application/octet-stream
                type: string
        "400":
          description: Bad input, or an operation that the rules refuse
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: A token is missing, or is not live
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /appendable-data/signatures/{handleId}:
    post:
      operationId: post_appendable_data_signatures_by_handleId
      summary: "Add a signature to the draft: the body's, or with no body the caller's own"
      tags:
        - Owners and signatures
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              properties:
                publicKey:
                  anyOf:
                    - type: string
                      format: byte
                    - type: object
                      required:
                        - type
                        - data
                      properties:
                        type:
                          type: string
                          enum:
                            - Buffer
                        data:
                          type: array
                          items:
                            minimum: 0
                            maximum: 255
                            type: integer
                signature:
                  anyOf:
                    - type: string
                      format: byte
                    - type: object
                      required:
                        - type
                        - data
                      properties:
                        type:
                          type: string
                          enum:
                            - Buffer
                        data:
                          type: array
                          items:
                            minimum: 0
                            maximum: 255
                            type: integer
      parameters:
        - schema:
            enum:
              - save
            type: string
            default: save
          in: query
          name: action
          required: false
          description: What the next version does
        - schema:
            type: integer
          in: path
          name: handleId
          required: true
          description: "A handle: appendable data"
      security:
        - token:
            - LOW_LEVEL_API
      responses:
        "200":
          description: Done
          content:
            application/json:
              schema:
                additionalProperties: false
                type: object
                required:
                  - signaturesRequired
                properties:
                  signaturesRequired:
                    description: 0 means that a save will pass
                    type: integer
        "400":
          description: Bad input, or an operation that the rules refuse
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: A token is missing, or is not live
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: The token lacks `LOW_LEVEL_API`, or the caller may not do this
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
    put:
      operationId: put_appendable_data_signatures_by_handleId
      summary: Replace the draft's pending signatures
      tags:
        - Owners and signatures
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: array
              items:
                type: object
                required:
                  - publicKey
                  - signature
                properties:
                  publicKey:
                    anyOf:
                      - type: string
                        format: byte
                      - type: object
                        required:
                          - type
                          - data
                        properties:
                          type:
                            type: string
                            enum:
                              - Buffer
                          data:
                            type: array
                            items:
                              minimum: 0
                              maximum: 255
                              type: integer
                  signature:
                    anyOf:
                      - type: string
                        format: byte
                      - type: object
                        required:
                          - type
                          - data
                        properties:
                          type:
                            type: string
                            enum:
                              - Buffer
                          data:
                            type: array
                            items:
                              minimum: 0
                              maximum: 255
                              type: integer
      parameters:
        - schema:
            enum:
              - save
            type: string
            default: save
          in: query
          name: action
          required: false
          description: What the next version does
        - schema:
            type: integer
          in: path
          name: handleId
          required: true
          description: "A handle: appendable data"
      security:
        - token:
            - LOW_LEVEL_API
      responses:
        "200":
          description: Done
          content:
            application/json:
              schema:
                additionalProperties: false
                type: object
                required:
                  - signaturesRequired
                properties:
                  signaturesRequired:
                    description: 0 means that a save will pass
                    type: integer
        "400":
          description: Bad input, or an operation that the rules refuse
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: A token is missing, or is not live
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: The token lacks `LOW_LEVEL_API`, or the caller may not do this
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
    get:
      operationId: get_appendable_data_signatures_by_handleId
      summary: See what a co-signer is asked to sign, against the record as stored
      tags:
        - Owners and signatures
      parameters:
        - schema:
            enum:
              - save
            type: string
          in: query
          name: action
          required: false
          description: By default, that of the pending signatures
        - schema:
            type: integer
          in: path
          name: handleId
          required: true
          description: "A handle: appendable data"
      security:
        - {}
        - token: []
      responses:
        "200":
          description: Done
          content:
            application/json:
              schema:
                additionalProperties: false
                type: object
                required:
                  - action
                  - name
                  - typeTag
                  - version
                  - storedOwners
                  - owners
                  - contentChanged
                  - signatures
                  - signaturesRequired
                properties:
                  action:
                    enum:
                      - save
                      - delete
                      - unclaim
                    type: string
                  name:
                    type: string
                    format: byte
                  typeTag:
                    anyOf:
                      - description: "An unsigned 64-bit integer: a number, or a decimal string past 2^53 - 1"
                        anyOf:
                          - minimum: 0
                            type: integer
                          - pattern: ^\d+$
                            type: string
                      - type: "null"
                  version:
                    description: "An unsigned 64-bit integer: a number, or a decimal string past 2^53 - 1"
                    anyOf:
                      - minimum: 0
                        type: integer
                      - pattern: ^\d+$
                        type: string
                  storedOwners:
                    type: array
                    items:
                      type: string
                      format: byte
                  owners:
                    type: array
                    items:
                      type: string
                      format: byte
                  contentChanged:
                    type: boolean
                  signatures:
                    type: array
                    items:
                      additionalProperties: false
                      type: object
                      required:
                        - publicKey
                        - signature
                      properties:
                        publicKey:
                          type: string
                          format: byte
                        signature:
                          type: string
                          format: byte
                  signaturesRequired:
                    type: integer
        "400":
          description: Bad input, or an operation that the rules refuse
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: A token is missing, or is not live
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /structured-data/versions/{handleId}:
    head:
      operationId: head_structured_data_versions_by_handleId
      summary: Get the draft's metadata as headers
      tags:
        - Header style
      parameters:
        - schema:
            type: integer
          in: path
          name: handleId
          required: true
          description: "A handle: structured data"
      security:
        - {}
        - token: []
      responses:
        "200":
          description: Done
          headers:
            Is-Owner:
              schema:
                type: string
              description: Whether the caller holds an owner key
            Version:
              schema:
                type: string
              description: The record's version
            Version-Number:
              schema:
                type: string
              description: The record's version
            Versions-Length:
              schema:
                type: string
              description: The number of data versions, for type tag 501
          content:
            text/plain:
              schema:
                type: string
                enum:
                  - OK
        "400":
          description: Bad input, or an operation that the rules refuse
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: A token is missing, or is not live
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /structuredData/{name}:
    post:
      operationId: post_structuredData_by_name
      summary: Create and save a record, and get a handle to its data id
      tags:
        - Header style
      requestBody:
        required: true
        content:
          application/octet-stream:
            schema:
              contentMediaType: application/octet-stream
              type: string
      parameters:
        - schema:
            anyOf:
              - type: string
                format: byte
              - type: object
                required:
                  - type
                  - data
                properties:
                  type:
                    type: string
                    enum:
                      - Buffer
                  data:
                    type: array
                    items:
                      minimum: 0
                      maximum: 255
                      type: integer
          in: path
          name: name
          required: true
          description: 32 bytes in base64, whose `/` may be raw
        - schema:
            anyOf:
              - minimum: 0
                type: integer
              - pattern: ^\d+$
                type: string
          in: header
          name: Tag-Type
          required: false
          description: The type tag; 500 by default
        - schema:
            anyOf:
              - minimum: 0
                type: integer
              - pattern: ^\d+$
                type: string
          in: header
          name: Type-Tag
          required: false
          description: Another spelling of `Tag-Type`
        - schema:
            enum:
              - NONE
              - PLAIN
              - SYMMETRIC
              - ASYMMETRIC
              - HYBRID
            type: string
          in: header
          name: Encryption
          required: false
          description: How to encrypt the content
        - schema:
            anyOf:
              - type: integer
              - anyOf:
                  - type: string
                    format: byte
                  - type: object
                    required:
                      - type
                      - data
                    properties:
                      type:
                        type: string
                        enum:
                          - Buffer
                      data:
                        type: array
                        items:
                          minimum: 0
                          maximum: 255
                          type: integer
          in: header
          name: Encrypt-Key-Handle
          required: false
          description: The box key for `ASYMMETRIC`; by default the app's own
        - schema:
            anyOf:
              - type: integer
              - anyOf:
                  - type: string
                    format: byte
                  - type: object
                    required:
                      - type
                      - data
                    properties:
                      type:
                        type: string
                        enum:
                          - Buffer
                      data:
                        type: array
                        items:
                          minimum: 0
                          maximum: 255
                          type: integer
          in: header
          name: Encrypt-To
          required: false
          description: The same key, in base64
      security:
        - token:
            - LOW_LEVEL_API
      responses:
        "200":
          description: Done
          headers:
            Handle-Id:
              schema:
                type: string
              description: A new handle
          content:
            text/plain:
              schema:
                type: string
                enum:
                  - OK
        "400":
          description: Bad input, or an operation that the rules refuse
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: A token is missing, or is not live
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: The token lacks `LOW_LEVEL_API`, or the caller may not do this
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
    get:
      operationId: get_structuredData_by_name
      summary: Read the stored content
      tags:
        - Header style
      parameters:
        - schema:
            type: integer
          in: path
          name: name
          required: true
          description: "A handle: data id"
      security:
        - {}
        - token: []
      responses:
        "200":
          description: The content
          headers:
            Version:
              schema:
                type: string
              description: The record's version
            Is-Owner:
              schema:
                type: string
              description: Whether the caller holds an owner key
            Data-Versions-Length:
              schema:
                type: string
              description: The number of data versions, for type tag 501
            Data-Version-Number:
              schema:
                type: string
              description: The data version that was read, for type tag 501
          content:
            application/octet-stream:
              schema:
                contentMediaType: application/octet-stream
                type: string
        "400":
          description: Bad input, or an operation that the rules refuse
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: A token is missing, or is not live
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
    put:
      operationId: put_structuredData_by_name
      summary: Save the body as the next version
      tags:
        - Header style
      requestBody:
        required: true
        content:
          application/octet-stream:
            schema:
              contentMediaType: application/octet-stream
              type: string
      parameters:
        - schema:
            type: integer
          in: path
          name: name
          required: true
          description: "A handle: data id"
        - schema:
            enum:
              - NONE
              - PLAIN
              - SYMMETRIC
              - ASYMMETRIC
              - HYBRID
            type: string
          in: header
          name: Encryption
          required: false
          description: How to encrypt the content
        - schema:
            anyOf:
              - type: integer
              - anyOf:
                  - type: string
                    format: byte
                  - type: object
                    required:
                      - type
                      - data
                    properties:
                      type:
                        type: string
                        enum:
                          - Buffer
                      data:
                        type: array
                        items:
                          minimum: 0
                          maximum: 255
                          type: integer
          in: header
          name: Encrypt-Key-Handle
          required: false
          description: The box key for `ASYMMETRIC`; by default the app's own
        - schema:
            anyOf:
              - type: integer
              - anyOf:
                  - type: string
                    format: byte
                  - type: object
                    required:
                      - type
                      - data
                    properties:
                      type:
                        type: string
                        enum:
                          - Buffer
                      data:
                        type: array
                        items:
                          minimum: 0
                          maximum: 255
                          type: integer
          in: header
          name: Encrypt-To
          required: false
          description: The same key, in base64
      security:
        - token:
            - LOW_LEVEL_API
      responses:
        "200":
          description: Done
          content:
            text/plain:
              schema:
                type: string
                enum:
                  - OK
        "400":
          description: Bad input, or an operation that the rules refuse
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: A token is missing, or is not live
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: The token lacks `LOW_LEVEL_API`, or the caller may not do this
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /structuredData/handle/{name}:
    get:
      operationId: get_structuredData_handle_by_name
      summary: Get a handle to the data id of a name
      tags:
        - Header style
      parameters:
        - schema:
            anyOf:
              - type: string
                format: byte
              - type: object
                required:
                  - type
                  - data
                properties:
                  type:
                    type: string
                    enum:
                      - Buffer
                  data:
                    type: array
                    items:
                      minimum: 0
                      maximum: 255
                      type: integer
          in: path
          name: name
          required: true
          description: 32 bytes in base64, whose `/` may be raw
        - schema:
            anyOf:
              - minimum: 0
                type: integer
              - pattern: ^\d+$
                type: string
          in: header
          name: Tag-Type
          required: false
          description: The type tag; 500 by default
        - schema:
            anyOf:
              - minimum: 0
                type: integer
              - pattern: ^\d+$
                type: string
          in: header
          name: Type-Tag
          required: false
          description: Another spelling of `Tag-Type`
      security:
        - {}
        - token: []
      responses:
        "200":
          description: Done
          headers:
            Handle-Id:
              schema:
                type: string
              description: A new handle
          content:
            text/plain:
              schema:
                type: string
                enum:
                  - OK
        "400":
          description: Bad input, or an operation that the rules refuse
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: A token is missing, or is not live
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /v1/identity:
    get:
      operationId: get_v1_identity
      summary: Get the caller's account, app id and public keys
      tags:
        - v1
      security:
        - token: []
      responses:
        "200":
          description: Done
          content:
            application/json:
              schema:
                additionalProperties: false
                type: object
                required:
                  - account
                  - appId
                  - signKey
                  - appSignKey
                  - encryptKey
                properties:
                  account:
                    type: string
                  appId:
                    type: string
                  signKey:
                    type: string
                    format: byte
                  appSignKey:
                    type: string
                    format: byte
                  encryptKey:
                    type: string
                    format: byte
        "400":
          description: Bad input, or an operation that the rules refuse
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: A token is missing, or is not live
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /v1/structured-data:
    get:
      operationId: get_v1_structured_data
      summary: List, by name, the live records that this app has created in the namespace
      tags:
        - v1
      description: Without `typeTag`, it lists those of every sort.
      parameters:
        - schema:
            type: string
          in: query
          name: namespace
          required: false
          description: Any text, `GLOBAL` or `RAW`. By default the app's id, or `GLOBAL` without a token
        - schema:
            type: string
            default: ""
          in: query
          name: prefix
          required: false
          description: Only the names that start with this
        - schema:
            type: integer
            default: 100
          in: query
          name: limit
          required: false
          description: From 1 to 1,000
        - schema:
            type: string
          in: query
          name: after
          required: false
          description: The `next` of the page before, or a name
        - schema:
            anyOf:
              - minimum: 0
                type: integer
              - pattern: ^\d+$
                type: string
          in: query
          name: typeTag
          required: false
          description: The type tag; 500 by default
        - schema:
            type: string
          in: header
          name: Namespace
          required: false
          description: Any text, `GLOBAL` or `RAW`. By default the app's id, or `GLOBAL` without a token
        - schema:
            type: string
          in: header
          name: Namespace-Encoding
          required: false
          description: "`percent` if it is percent-encoded"
        - schema:
            anyOf:
              - minimum: 0
                type: integer
              - pattern: ^\d+$
                type: string
          in: header
          name: Tag-Type
          required: false
          description: The type tag; 500 by default
        - schema:
            anyOf:
              - minimum: 0
                type: integer
              - pattern: ^\d+$
                type: string
          in: header
          name: Type-Tag
          required: false
          description: Another spelling of `Tag-Type`
      security:
        - token: []
      responses:
        "200":
          description: Done
          headers:
            Namespace:
              schema:
                type: string
              description: The namespace that the name was looked up in
            Namespace-Encoding:
              schema:
                type: string
              description: "`percent` if `Namespace` is percent-encoded"
          content:
            application/json:
              schema:
                additionalProperties: false
                type: object
                required:
                  - records
                  - next
                properties:
                  records:
                    type: array
                    items:
                      additionalProperties: false
                      type: object
                      required:
                        - name
                        - namespace
                        - typeTag
                        - address
                        - version
                      properties:
                        name:
                          type: string
                        namespace:
                          type: string
                        typeTag:
                          anyOf:
                            - description: "An unsigned 64-bit integer: a number, or a decimal string past 2^53 - 1"
                              anyOf:
                                - minimum: 0
                                  type: integer
                                - pattern: ^\d+$
                                  type: string
                            - type: "null"
                        address:
                          description: In URL-safe base64
                          type: string
                        version:
                          description: "An unsigned 64-bit integer: a number, or a decimal string past 2^53 - 1"
                          anyOf:
                            - minimum: 0
                              type: integer
                            - pattern: ^\d+$
                              type: string
                        isPrivate:
                          description: Only on private appendable data
                          type: boolean
                  next:
                    anyOf:
                      - type: string
                      - type: "null"
        "400":
          description: Bad input, or an operation that the rules refuse
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: A token is missing, or is not live
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
    post:
      operationId: post_v1_structured_data
      summary: Store the body under a new random name
      tags:
        - v1
      requestBody:
        required: true
        content:
          application/octet-stream:
            schema:
              contentMediaType: application/octet-stream
              type: string
      parameters:
        - schema:
            type: string
          in: query
          name: namespace
          required: false
          description: Any text, `GLOBAL` or `RAW`. By default the app's id, or `GLOBAL` without a token
        - schema:
            anyOf:
              - minimum: 0
                type: integer
              - pattern: ^\d+$
                type: string
          in: query
          name: typeTag
          required: false
          description: The type tag; 500 by default
        - schema:
            type: string
          in: header
          name: Namespace
          required: false
          description: Any text, `GLOBAL` or `RAW`. By default the app's id, or `GLOBAL` without a token
        - schema:
            type: string
          in: header
          name: Namespace-Encoding
          required: false
          description: "`percent` if it is percent-encoded"
        - schema:
            anyOf:
              - minimum: 0
                type: integer
              - pattern: ^\d+$
                type: string
          in: header
          name: Tag-Type
          required: false
          description: The type tag; 500 by default
        - schema:
            anyOf:
              - minimum: 0
                type: integer
              - pattern: ^\d+$
                type: string
          in: header
          name: Type-Tag
          required: false
          description: Another spelling of `Tag-Type`
        - schema:
            enum:
              - NONE
              - PLAIN
              - SYMMETRIC
              - ASYMMETRIC
              - HYBRID
            type: string
          in: header
          name: Encryption
          required: false
          description: How to encrypt the content
        - schema:
            anyOf:
              - type: integer
              - anyOf:
                  - type: string
                    format: byte
                  - type: object
                    required:
                      - type
                      - data
                    properties:
                      type:
                        type: string
                        enum:
                          - Buffer
                      data:
                        type: array
                        items:
                          minimum: 0
                          maximum: 255
                          type: integer
          in: header
          name: Encrypt-Key-Handle
          required: false
          description: The box key for `ASYMMETRIC`; by default the app's own
        - schema:
            anyOf:
              - type: integer
              - anyOf:
                  - type: string
                    format: byte
                  - type: object
                    required:
                      - type
                      - data
                    properties:
                      type:
                        type: string
                        enum:
                          - Buffer
                      data:
                        type: array
                        items:
                          minimum: 0
                          maximum: 255
                          type: integer
          in: header
          name: Encrypt-To
          required: false
          description: The same key, in base64
        - schema:
            type: string
          in: header
          name: Owners
          required: false
          description: The keys that own a new record, in base64 and parted by commas; by default the account's
      security:
        - token:
            - LOW_LEVEL_API
      responses:
        "201":
          description: Created
          headers:
            Namespace:
              schema:
                type: string
              description: The namespace that the name was looked up in
            Namespace-Encoding:
              schema:
                type: string
              description: "`percent` if `Namespace` is percent-encoded"
            Address:
              schema:
                type: string
              description: The record's address, in URL-safe base64
            Vary:
              schema:
                type: string
              description: The request headers that choose the record
            ETag:
              schema:
                type: string
              description: The version, in quotes
            Location:
              schema:
                type: string
              description: Where the new resource is
          content:
            application/json:
              schema:
                additionalProperties: false
                type: object
                required:
                  - name
                  - namespace
                  - address
                  - version
                properties:
                  name:
                    type: string
                  namespace:
                    type: string
                  typeTag:
                    description: "An unsigned 64-bit integer: a number, or a decimal string past 2^53 - 1"
                    anyOf:
                      - minimum: 0
                        type: integer
                      - pattern: ^\d+$
                        type: string
                  address:
                    description: In URL-safe base64
                    type: string
                  version:
                    description: "An unsigned 64-bit integer: a number, or a decimal string past 2^53 - 1"
                    anyOf:
                      - minimum: 0
                        type: integer
                      - pattern: ^\d+$
                        type: string
        "400":
          description: Bad input, or an operation that the rules refuse
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: A token is missing, or is not live
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: The token lacks `LOW_LEVEL_API`, or the caller may not do this
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /v1/structured-data/{name}:
    put:
      operationId: put_v1_structured_data_by_name
      summary: Create or reclaim a record, or with `If-Match` update it
      tags:
        - v1
      description: Without `Encryption`, an update keeps the record's cipher, or is refused if this app cannot read it.
      requestBody:
        required: true
        content:
          application/octet-stream:
            schema:
              contentMediaType: application/octet-stream
              type: string
      parameters:
        - schema:
            type: string
          in: query
          name: namespace
          required: false
          description: Any text, `GLOBAL` or `RAW`. By default the app's id, or `GLOBAL` without a token
        - schema:
            anyOf:
              - minimum: 0
                type: integer
              - pattern: ^\d+$
                type: string
          in: query
          name: typeTag
          required: false
          description: The type tag; 500 by default
        - schema:
            type: string
          in: path
          name: name
          required: true
          description: Any text; in the `RAW` namespace, the address in URL-safe base64 or hex
        - schema:
            type: string
          in: header
          name: Namespace
          required: false
          description: Any text, `GLOBAL` or `RAW`. By default the app's id, or `GLOBAL` without a token
        - schema:
            type: string
          in: header
          name: Namespace-Encoding
          required: false
          description: "`percent` if it is percent-encoded"
        - schema:
            anyOf:
              - minimum: 0
                type: integer
              - pattern: ^\d+$
                type: string
          in: header
          name: Tag-Type
          required: false
          description: The type tag; 500 by default
        - schema:
            anyOf:
              - minimum: 0
                type: integer
              - pattern: ^\d+$
                type: string
          in: header
          name: Type-Tag
          required: false
          description: Another spelling of `Tag-Type`
        - schema:
            type: string
          in: header
          name: If-Match
          required: false
          description: The current version, in quotes, or `*` for any
        - schema:
            enum:
              - NONE
              - PLAIN
              - SYMMETRIC
              - ASYMMETRIC
              - HYBRID
            type: string
          in: header
          name: Encryption
          required: false
          description: How to encrypt the content
        - schema:
            anyOf:
              - type: integer
              - anyOf:
                  - type: string
                    format: byte
                  - type: object
                    required:
                      - type
                      - data
                    properties:
                      type:
                        type: string
                        enum:
                          - Buffer
                      data:
                        type: array
                        items:
                          minimum: 0
                          maximum: 255
                          type: integer
          in: header
          name: Encrypt-Key-Handle
          required: false
          description: The box key for `ASYMMETRIC`; by default the app's own
        - schema:
            anyOf:
              - type: integer
              - anyOf:
                  - type: string
                    format: byte
                  - type: object
                    required:
                      - type
                      - data
                    properties:
                      type:
                        type: string
                        enum:
                          - Buffer
                      data:
                        type: array
                        items:
                          minimum: 0
                          maximum: 255
                          type: integer
          in: header
          name: Encrypt-To
          required: false
          description: The same key, in base64
        - schema:
            type: string
          in: header
          name: Owners
          required: false
          description: The keys that own a new record, in base64 and parted by commas; by default the account's
      security:
        - token:
            - LOW_LEVEL_API
      responses:
        "200":
          description: Done
          headers:
            Namespace:
              schema:
                type: string
              description: The namespace that the name was looked up in
            Namespace-Encoding:
              schema:
                type: string
              description: "`percent` if `Namespace` is percent-encoded"
            Address:
              schema:
                type: string
              description: The record's address, in URL-safe base64
            Vary:
              schema:
                type: string
              description: The request headers that choose the record
            ETag:
              schema:
                type: string
              description: The version, in quotes
            Location:
              schema:
                type: string
              description: Where the new resource is
          content:
            application/json:
              schema:
                additionalProperties: false
                type: object
                required:
                  - name
                  - namespace
                  - address
                  - version
                properties:
                  name:
                    type: string
                  namespace:
                    type: string
                  typeTag:
                    description: "An unsigned 64-bit integer: a number, or a decimal string past 2^53 - 1"
                    anyOf:
                      - minimum: 0
                        type: integer
                      - pattern: ^\d+$
                        type: string
                  address:
                    description: In URL-safe base64
                    type: string
                  version:
                    description: "An unsigned 64-bit integer: a number, or a decimal string past 2^53 - 1"
                    anyOf:
                      - minimum: 0
                        type: integer
                      - pattern: ^\d+$
                        type: string
        "201":
          description: Created
          headers:
            Namespace:
              schema:
                type: string
              description: The namespace that the name was looked up in
            Namespace-Encoding:
              schema:
                type: string
              description: "`percent` if `Namespace` is percent-encoded"
            Address:
              schema:
                type: string
              description: The record's address, in URL-safe base64
            Vary:
              schema:
                type: string
              description: The request headers that choose the record
            ETag:
              schema:
                type: string
              description: The version, in quotes
            Location:
              schema:
                type: string
              description: Where the new resource is
          content:
            application/json:
              schema:
                additionalProperties: false
                type: object
                required:
                  - name
                  - namespace
                  - address
                  - version
                properties:
                  name:
                    type: string
                  namespace:
                    type: string
                  typeTag:
                    description: "An unsigned 64-bit integer: a number, or a decimal string past 2^53 - 1"
                    anyOf:
                      - minimum: 0
                        type: integer
                      - pattern: ^\d+$
                        type: string
                  address:
                    description: In URL-safe base64
                    type: string
                  version:
                    description: "An unsigned 64-bit integer: a number, or a decimal string past 2^53 - 1"
                    anyOf:
                      - minimum: 0
                        type: integer
                      - pattern: ^\d+$
                        type: string
        "400":
          description: Bad input, or an operation that the rules refuse
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: A token is missing, or is not live
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: The token lacks `LOW_LEVEL_API`, or the caller may not do this
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
    get:
      operationId: get_v1_structured_data_by_name
      summary: Read a record's content
      tags:
        - v1
      parameters:
        - schema:
            type: string
          in: query
          name: namespace
          required: false
          description: Any text, `GLOBAL` or `RAW`. By default the app's id, or `GLOBAL` without a token
        - schema:
            anyOf:
              - minimum: 0
                type: integer
              - pattern: ^\d+$
                type: string
          in: query
          name: typeTag
          required: false
          description: The type tag; 500 by default
        - schema:
            type: integer
          in: query
          name: dataVersion
          required: false
          description: For type tag 501; by default the latest
        - schema:
            enum:
              - json
              - text
            type: string
          in: query
          name: as
          required: false
          description: Labels the bytes as JSON or as text, in UTF-8. They are neither checked nor changed
        - schema:
            type: string
          in: path
          name: name
          required: true
          description: Any text; in the `RAW` namespace, the address in URL-safe base64 or hex
        - schema:
            type: string
          in: header
          name: Namespace
          required: false
          description: Any text, `GLOBAL` or `RAW`. By default the app's id, or `GLOBAL` without a token
        - schema:
            type: string
          in: header
          name: Namespace-Encoding
          required: false
          description: "`percent` if it is percent-encoded"
        - schema:
            anyOf:
              - minimum: 0
                type: integer
              - pattern: ^\d+$
                type: string
          in: header
          name: Tag-Type
          required: false
          description: The type tag; 500 by default
        - schema:
            anyOf:
              - minimum: 0
                type: integer
              - pattern: ^\d+$
                type: string
          in: header
          name: Type-Tag
          required: false
          description: Another spelling of `Tag-Type`
        - schema:
            type: string
          in: header
          name: Range
          required: false
          description: "`bytes=START-END`, both inclusive"
        - schema:
            type: string
          in: header
          name: If-None-Match
          required: false
          description: The versions that the client has
        - schema:
            type: string
          in: header
          name: If-Range
          required: false
          description: The version that the range is of
      security:
        - {}
        - token: []
      responses:
        "200":
          description: The content
          headers:
            Namespace:
              schema:
                type: string
              description: The namespace that the name was looked up in
            Namespace-Encoding:
              schema:
                type: string
              description: "`percent` if `Namespace` is percent-encoded"
            Address:
              schema:
                type: string
              description: The record's address, in URL-safe base64
            Vary:
              schema:
                type: string
              description: The request headers that choose the record
            ETag:
              schema:
                type: string
              description: The version, in quotes
            Accept-Ranges:
              schema:
                type: string
              description: Always `bytes`
            Content-Range:
              schema:
                type: string
              description: The bytes that were sent, even on a 200
          content:
            application/octet-stream:
              schema:
                contentMediaType: application/octet-stream
                type: string
            application/json:
              schema: {}
            text/plain:
              schema:
                type: string
        "206":
          description: Part of the content
          headers:
            Namespace:
              schema:
                type: string
              description: The namespace that the name was looked up in
            Namespace-Encoding:
              schema:
                type: string
              description: "`percent` if `Namespace` is percent-encoded"
            Address:
              schema:
                type: string
              description: The record's address, in URL-safe base64
            Vary:
              schema:
                type: string
              description: The request headers that choose the record
            ETag:
              schema:
                type: string
              description: The version, in quotes
            Accept-Ranges:
              schema:
                type: string
              description: Always `bytes`
            Content-Range:
              schema:
                type: string
              description: The bytes that were sent, even on a 200
          content:
            application/octet-stream:
              schema:
                contentMediaType: application/octet-stream
                type: string
            application/json:
              schema: {}
            text/plain:
              schema:
                type: string
        "304":
          description: The client has this version
          headers:
            ETag:
              schema:
                type: string
              description: The version, in quotes
        "400":
          description: Bad input, or an operation that the rules refuse
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: A token is missing, or is not live
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
    head:
      operationId: head_v1_structured_data_by_name
      summary: Read a record's content
      tags:
        - v1
      parameters:
        - schema:
            type: string
          in: query
          name: namespace
          required: false
          description: Any text, `GLOBAL` or `RAW`. By default the app's id, or `GLOBAL` without a token
        - schema:
            anyOf:
              - minimum: 0
                type: integer
              - pattern: ^\d+$
                type: string
          in: query
          name: typeTag
          required: false
          description: The type tag; 500 by default
        - schema:
            type: integer
          in: query
          name: dataVersion
          required: false
          description: For type tag 501; by default the latest
        - schema:
            enum:
              - json
              - text
            type: string
          in: query
          name: as
          required: false
          description: Labels the bytes as JSON or as text, in UTF-8. They are neither checked nor changed
        - schema:
            type: string
          in: path
          name: name
          required: true
          description: Any text; in the `RAW` namespace, the address in URL-safe base64 or hex
        - schema:
            type: string
          in: header
          name: Namespace
          required: false
          description: Any text, `GLOBAL` or `RAW`. By default the app's id, or `GLOBAL` without a token
        - schema:
            type: string
          in: header
          name: Namespace-Encoding
          required: false
          description: "`percent` if it is percent-encoded"
        - schema:
            anyOf:
              - minimum: 0
                type: integer
              - pattern: ^\d+$
                type: string
          in: header
          name: Tag-Type
          required: false
          description: The type tag; 500 by default
        - schema:
            anyOf:
              - minimum: 0
                type: integer
              - pattern: ^\d+$
                type: string
          in: header
          name: Type-Tag
          required: false
          description: Another spelling of `Tag-Type`
        - schema:
            type: string
          in: header
          name: Range
          required: false
          description: "`bytes=START-END`, both inclusive"
        - schema:
            type: string
          in: header
          name: If-None-Match
          required: false
          description: The versions that the client has
        - schema:
            type: string
          in: header
          name: If-Range
          required: false
          description: The version that the range is of
      security:
        - {}
        - token: []
      responses:
        "200":
          description: The content
          headers:
            Namespace:
              schema:
                type: string
              description: The namespace that the name was looked up in
            Namespace-Encoding:
              schema:
                type: string
              description: "`percent` if `Namespace` is percent-encoded"
            Address:
              schema:
                type: string
              description: The record's address, in URL-safe base64
            Vary:
              schema:
                type: string
              description: The request headers that choose the record
            ETag:
              schema:
                type: string
              description: The version, in quotes
            Accept-Ranges:
              schema:
                type: string
              description: Always `bytes`
            Content-Range:
              schema:
                type: string
              description: The bytes that were sent, even on a 200
          content:
            application/octet-stream:
              schema:
                contentMediaType: application/octet-stream
                type: string
            application/json:
              schema: {}
            text/plain:
              schema:
                type: string
        "206":
          description: Part of the content
          headers:
            Namespace:
              schema:
                type: string
              description: The namespace that the name was looked up in
            Namespace-Encoding:
              schema:
                type: string
              description: "`percent` if `Namespace` is percent-encoded"
            Address:
              schema:
                type: string
              description: The record's address, in URL-safe base64
            Vary:
              schema:
                type: string
              description: The request headers that choose the record
            ETag:
              schema:
                type: string
              description: The version, in quotes
            Accept-Ranges:
              schema:
                type: string
              description: Always `bytes`
            Content-Range:
              schema:
                type: string
              description: The bytes that were sent, even on a 200
          content:
            application/octet-stream:
              schema:
                contentMediaType: application/octet-stream
                type: string
            application/json:
              schema: {}
            text/plain:
              schema:
                type: string
        "304":
          description: The client has this version
          headers:
            ETag:
              schema:
                type: string
              description: The version, in quotes
        "400":
          description: Bad input, or an operation that the rules refuse
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: A token is missing, or is not live
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
    delete:
      operationId: delete_v1_structured_data_by_name
      summary: Delete a record
      tags:
        - v1
      parameters:
        - schema:
            type: string
          in: query
          name: namespace
          required: false
          description: Any text, `GLOBAL` or `RAW`. By default the app's id, or `GLOBAL` without a token
        - schema:
            anyOf:
              - minimum: 0
                type: integer
              - pattern: ^\d+$
                type: string
          in: query
          name: typeTag
          required: false
          description: The type tag; 500 by default
        - schema:
            type: string
          in: path
          name: name
          required: true
          description: Any text; in the `RAW` namespace, the address in URL-safe base64 or hex
        - schema:
            type: string
          in: header
          name: Namespace
          required: false
          description: Any text, `GLOBAL` or `RAW`. By default the app's id, or `GLOBAL` without a token
        - schema:
            type: string
          in: header
          name: Namespace-Encoding
          required: false
          description: "`percent` if it is percent-encoded"
        - schema:
            anyOf:
              - minimum: 0
                type: integer
              - pattern: ^\d+$
                type: string
          in: header
          name: Tag-Type
          required: false
          description: The type tag; 500 by default
        - schema:
            anyOf:
              - minimum: 0
                type: integer
              - pattern: ^\d+$
                type: string
          in: header
          name: Type-Tag
          required: false
          description: Another spelling of `Tag-Type`
        - schema:
            type: string
          in: header
          name: If-Match
          required: false
          description: The current version, in quotes, or `*` for any
      security:
        - token:
            - LOW_LEVEL_API
      responses:
        "200":
          description: Done
          headers:
            Namespace:
              schema:
                type: string
              description: The namespace that the name was looked up in
            Namespace-Encoding:
              schema:
                type: string
              description: "`percent` if `Namespace` is percent-encoded"
            Address:
              schema:
                type: string
              description: The record's address, in URL-safe base64
            Vary:
              schema:
                type: string
              description: The request headers that choose the record
            ETag:
              schema:
                type: string
              description: The version, in quotes
            Location:
              schema:
                type: string
              description: Where the new resource is
          content:
            application/json:
              schema:
                additionalProperties: false
                type: object
                required:
                  - name
                  - namespace
                  - address
                  - version
                properties:
                  name:
                    type: string
                  namespace:
                    type: string
                  typeTag:
                    description: "An unsigned 64-bit integer: a number, or a decimal string past 2^53 - 1"
                    anyOf:
                      - minimum: 0
                        type: integer
                      - pattern: ^\d+$
                        type: string
                  address:
                    description: In URL-safe base64
                    type: string
                  version:
                    description: "An unsigned 64-bit integer: a number, or a decimal string past 2^53 - 1"
                    anyOf:
                      - minimum: 0
                        type: integer
                      - pattern: ^\d+$
                        type: string
        "400":
          description: Bad input, or an operation that the rules refuse
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: A token is missing, or is not live
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: The token lacks `LOW_LEVEL_API`, or the caller may not do this
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /v1/structured-data/{name}/record:
    get:
      operationId: get_v1_structured_data_by_name_record
      summary: Get the whole signed record
      tags:
        - v1
      parameters:
        - schema:
            type: string
          in: query
          name: namespace
          required: false
          description: Any text, `GLOBAL` or `RAW`. By default the app's id, or `GLOBAL` without a token
        - schema:
            anyOf:
              - minimum: 0
                type: integer
              - pattern: ^\d+$
                type: string
          in: query
          name: typeTag
          required: false
          description: The type tag; 500 by default
        - schema:
            type: string
          in: path
          name: name
          required: true
          description: Any text; in the `RAW` namespace, the address in URL-safe base64 or hex
        - schema:
            type: string
          in: header
          name: Namespace
          required: false
          description: Any text, `GLOBAL` or `RAW`. By default the app's id, or `GLOBAL` without a token
        - schema:
            type: string
          in: header
          name: Namespace-Encoding
          required: false
          description: "`percent` if it is percent-encoded"
        - schema:
            anyOf:
              - minimum: 0
                type: integer
              - pattern: ^\d+$
                type: string
          in: header
          name: Tag-Type
          required: false
          description: The type tag; 500 by default
        - schema:
            anyOf:
              - minimum: 0
                type: integer
              - pattern: ^\d+$
                type: string
          in: header
          name: Type-Tag
          required: false
          description: Another spelling of `Tag-Type`
      security:
        - {}
        - token: []
      responses:
        "200":
          description: Done
          headers:
            Namespace:
              schema:
                type: string
              description: The namespace that the name was looked up in
            Namespace-Encoding:
              schema:
                type: string
              description: "`percent` if `Namespace` is percent-encoded"
            Address:
              schema:
                type: string
              description: The record's address, in URL-safe base64
            Vary:
              schema:
                type: string
              description: The request headers that choose the record
            ETag:
              schema:
                type: string
              description: The version, in quotes
            Location:
              schema:
                type: string
              description: Where the new resource is
          content:
            application/json:
              schema:
                additionalProperties: false
                type: object
                required:
                  - address
                  - typeTag
                  - version
                  - owners
                  - previousOwners
                  - signatures
                  - cipher
                  - chunked
                  - content
                  - history
                properties:
                  address:
                    description: In URL-safe base64
                    type: string
                  typeTag:
                    description: "An unsigned 64-bit integer: a number, or a decimal string past 2^53 - 1"
                    anyOf:
                      - minimum: 0
                        type: integer
                      - pattern: ^\d+$
                        type: string
                  version:
                    description: "An unsigned 64-bit integer: a number, or a decimal string past 2^53 - 1"
                    anyOf:
                      - minimum: 0
                        type: integer
                      - pattern: ^\d+$
                        type: string
                  owners:
                    type: array
                    items:
                      type: string
                      format: byte
                  previousOwners:
                    type: array
                    items:
                      type: string
                      format: byte
                  signatures:
                    type: array
                    items:
                      additionalProperties: false
                      type: object
                      required:
                        - publicKey
                        - signature
                      properties:
                        publicKey:
                          type: string
                          format: byte
                        signature:
                          type: string
                          format: byte
                  cipher:
                    enum:
                      - plain
                      - symmetric
                      - asymmetric
                    type: string
                  chunked:
                    description: Whether the content, once decrypted, is a data map
                    type: boolean
                  content:
                    type: string
                    format: byte
                  history:
                    description: The encoded roots of the earlier data versions
                    type: string
                    format: byte
        "400":
          description: Bad input, or an operation that the rules refuse
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: A token is missing, or is not live
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
    put:
      operationId: put_v1_structured_data_by_name_record
      summary: Submit a record that was signed elsewhere
      tags:
        - v1
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required:
                - version
                - owners
                - content
              properties:
                address:
                  type: string
                typeTag:
                  description: "An unsigned 64-bit integer: a number, or a decimal string past 2^53 - 1"
                  anyOf:
                    - minimum: 0
                      type: integer
                    - pattern: ^\d+$
                      type: string
                version:
                  description: "An unsigned 64-bit integer: a number, or a decimal string past 2^53 - 1"
                  anyOf:
                    - minimum: 0
                      type: integer
                    - pattern: ^\d+$
                      type: string
                owners:
                  type: array
                  items:
                    anyOf:
                      - type: string
                        format: byte
                      - type: object
                        required:
                          - type
                          - data
                        properties:
                          type:
                            type: string
                            enum:
                              - Buffer
                          data:
                            type: array
                            items:
                              minimum: 0
                              maximum: 255
                              type: integer
                previousOwners:
                  type: array
                  items:
                    anyOf:
                      - type: string
                        format: byte
                      - type: object
                        required:
                          - type
                          - data
                        properties:
                          type:
                            type: string
                            enum:
                              - Buffer
                          data:
                            type: array
                            items:
                              minimum: 0
                              maximum: 255
                              type: integer
                signatures:
                  type: array
                  items:
                    type: object
                    required:
                      - publicKey
                      - signature
                    properties:
                      publicKey:
                        anyOf:
                          - type: string
                            format: byte
                          - type: object
                            required:
                              - type
                              - data
                            properties:
                              type:
                                type: string
                                enum:
                                  - Buffer
                              data:
                                type: array
                                items:
                                  minimum: 0
                                  maximum: 255
                                  type: integer
                      signature:
                        anyOf:
                          - type: string
                            format: byte
                          - type: object
                            required:
                              - type
                              - data
                            properties:
                              type:
                                type: string
                                enum:
                                  - Buffer
                              data:
                                type: array
                                items:
                                  minimum: 0
                                  maximum: 255
                                  type: integer
                cipher:
                  enum:
                    - plain
                    - symmetric
                    - asymmetric
                  type: string
                  default: plain
                chunked:
                  type: boolean
                  default: false
                content:
                  anyOf:
                    - type: string
                      format: byte
                    - type: object
                      required:
                        - type
                        - data
                      properties:
                        type:
                          type: string
                          enum:
                            - Buffer
                        data:
                          type: array
                          items:
                            minimum: 0
                            maximum: 255
                            type: integer
                history:
                  anyOf:
                    - type: string
                      format: byte
                    - type: object
                      required:
                        - type
                        - data
                      properties:
                        type:
                          type: string
                          enum:
                            - Buffer
                        data:
                          type: array
                          items:
                            minimum: 0
                            maximum: 255
                            type: integer
                action:
                  enum:
                    - save
                    - delete
                    - unclaim
                  type: string
                  default: save
      parameters:
        - schema:
            type: string
          in: query
          name: namespace
          required: false
          description: Any text, `GLOBAL` or `RAW`. By default the app's id, or `GLOBAL` without a token
        - schema:
            anyOf:
              - minimum: 0
                type: integer
              - pattern: ^\d+$
                type: string
          in: query
          name: typeTag
          required: false
          description: The type tag; 500 by default
        - schema:
            type: string
          in: path
          name: name
          required: true
          description: Any text; in the `RAW` namespace, the address in URL-safe base64 or hex
        - schema:
            type: string
          in: header
          name: Namespace
          required: false
          description: Any text, `GLOBAL` or `RAW`. By default the app's id, or `GLOBAL` without a token
        - schema:
            type: string
          in: header
          name: Namespace-Encoding
          required: false
          description: "`percent` if it is percent-encoded"
        - schema:
            anyOf:
              - minimum: 0
                type: integer
              - pattern: ^\d+$
                type: string
          in: header
          name: Tag-Type
          required: false
          description: The type tag; 500 by default
        - schema:
            anyOf:
              - minimum: 0
                type: integer
              - pattern: ^\d+$
                type: string
          in: header
          name: Type-Tag
          required: false
          description: Another spelling of `Tag-Type`
        - schema:
            type: string
          in: header
          name: If-Match
          required: false
          description: The current version, in quotes, or `*` for any
      security:
        - token:
            - LOW_LEVEL_API
      responses:
        "200":
          description: Done
          headers:
            Namespace:
              schema:
                type: string
              description: The namespace that the name was looked up in
            Namespace-Encoding:
              schema:
                type: string
              description: "`percent` if `Namespace` is percent-encoded"
            Address:
              schema:
                type: string
              description: The record's address, in URL-safe base64
            Vary:
              schema:
                type: string
              description: The request headers that choose the record
            ETag:
              schema:
                type: string
              description: The version, in quotes
            Location:
              schema:
                type: string
              description: Where the new resource is
          content:
            application/json:
              schema:
                additionalProperties: false
                type: object
                required:
                  - name
                  - namespace
                  - address
                  - version
                properties:
                  name:
                    type: string
                  namespace:
                    type: string
                  typeTag:
                    description: "An unsigned 64-bit integer: a number, or a decimal string past 2^53 - 1"
                    anyOf:
                      - minimum: 0
                        type: integer
                      - pattern: ^\d+$
                        type: string
                  address:
                    description: In URL-safe base64
                    type: string
                  version:
                    description: "An unsigned 64-bit integer: a number, or a decimal string past 2^53 - 1"
                    anyOf:
                      - minimum: 0
                        type: integer
                      - pattern: ^\d+$
                        type: string
        "201":
          description: Created
          headers:
            Namespace:
              schema:
                type: string
              description: The namespace that the name was looked up in
            Namespace-Encoding:
              schema:
                type: string
              description: "`percent` if `Namespace` is percent-encoded"
            Address:
              schema:
                type: string
              description: The record's address, in URL-safe base64
            Vary:
              schema:
                type: string
              description: The request headers that choose the record
            ETag:
              schema:
                type: string
              description: The version, in quotes
            Location:
              schema:
                type: string
              description: Where the new resource is
          content:
            application/json:
              schema:
                additionalProperties: false
                type: object
                required:
                  - name
                  - namespace
                  - address
                  - version
                properties:
                  name:
                    type: string
                  namespace:
                    type: string
                  typeTag:
                    description: "An unsigned 64-bit integer: a number, or a decimal string past 2^53 - 1"
                    anyOf:
                      - minimum: 0
                        type: integer
                      - pattern: ^\d+$
                        type: string
                  address:
                    description: In URL-safe base64
                    type: string
                  version:
                    description: "An unsigned 64-bit integer: a number, or a decimal string past 2^53 - 1"
                    anyOf:
                      - minimum: 0
                        type: integer
                      - pattern: ^\d+$
                        type: string
        "400":
          description: Bad input, or an operation that the rules refuse
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: A token is missing, or is not live
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: The token lacks `LOW_LEVEL_API`, or the caller may not do this
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /v1/appendable-data:
    get:
      operationId: get_v1_appendable_data
      summary: List, by name, the live records that this app has created in the namespace
      tags:
        - v1
      description: Without `private`, it lists those of every sort.
      parameters:
        - schema:
            type: string
          in: query
          name: namespace
          required: false
          description: Any text, `GLOBAL` or `RAW`. By default the app's id, or `GLOBAL` without a token
        - schema:
            type: string
            default: ""
          in: query
          name: prefix
          required: false
          description: Only the names that start with this
        - schema:
            type: integer
            default: 100
          in: query
          name: limit
          required: false
          description: From 1 to 1,000
        - schema:
            type: string
          in: query
          name: after
          required: false
          description: The `next` of the page before, or a name
        - schema:
            enum:
              - "true"
              - "false"
            type: string
          in: query
          name: private
          required: false
          description: Whether the record is private
        - schema:
            type: string
          in: header
          name: Namespace
          required: false
          description: Any text, `GLOBAL` or `RAW`. By default the app's id, or `GLOBAL` without a token
        - schema:
            type: string
          in: header
          name: Namespace-Encoding
          required: false
          description: "`percent` if it is percent-encoded"
      security:
        - token: []
      responses:
        "200":
          description: Done
          headers:
            Namespace:
              schema:
                type: string
              description: The namespace that the name was looked up in
            Namespace-Encoding:
              schema:
                type: string
              description: "`percent` if `Namespace` is percent-encoded"
          content:
            application/json:
              schema:
                additionalProperties: false
                type: object
                required:
                  - records
                  - next
                properties:
                  records:
                    type: array
                    items:
                      additionalProperties: false
                      type: object
                      required:
                        - name
                        - namespace
                        - typeTag
                        - address
                        - version
                      properties:
                        name:
                          type: string
                        namespace:
                          type: string
                        typeTag:
                          anyOf:
                            - description: "An unsigned 64-bit integer: a number, or a decimal string past 2^53 - 1"
                              anyOf:
                                - minimum: 0
                                  type: integer
                                - pattern: ^\d+$
                                  type: string
                            - type: "null"
                        address:
                          description: In URL-safe base64
                          type: string
                        version:
                          description: "An unsigned 64-bit integer: a number, or a decimal string past 2^53 - 1"
                          anyOf:
                            - minimum: 0
                              type: integer
                            - pattern: ^\d+$
                              type: string
                        isPrivate:
                          description: Only on private appendable data
                          type: boolean
                  next:
                    anyOf:
                      - type: string
                      - type: "null"
        "400":
          description: Bad input, or an operation that the rules refuse
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: A token is missing, or is not live
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /v1/appendable-data/{name}:
    put:
      operationId: put_v1_appendable_data_by_name
      summary: Create an appendable record
      tags:
        - v1
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              properties:
                isPrivate:
                  type: boolean
                filterType:
                  enum:
                    - BlackList
                    - WhiteList
                    - BLACK_LIST
                    - WHITE_LIST
                  type: string
                  default: BlackList
                filterKeys:
                  type: array
                  items:
                    description: A key handle, or a public key in base64
                    anyOf:
                      - type: integer
                      - anyOf:
                          - type: string
                            format: byte
                          - type: object
                            required:
                              - type
                              - data
                            properties:
                              type:
                                type: string
                                enum:
                                  - Buffer
                              data:
                                type: array
                                items:
                                  minimum: 0
                                  maximum: 255
                                  type: integer
                owners:
                  type: array
                  items:
                    description: A key handle, or a public key in base64
                    anyOf:
                      - type: integer
                      - anyOf:
                          - type: string
                            format: byte
                          - type: object
                            required:
                              - type
                              - data
                            properties:
                              type:
                                type: string
                                enum:
                                  - Buffer
                              data:
                                type: array
                                items:
                                  minimum: 0
                                  maximum: 255
                                  type: integer
                encryptKey:
                  description: A key handle, or a public key in base64
                  anyOf:
                    - type: integer
                    - anyOf:
                        - type: string
                          format: byte
                        - type: object
                          required:
                            - type
                            - data
                          properties:
                            type:
                              type: string
                              enum:
                                - Buffer
                            data:
                              type: array
                              items:
                                minimum: 0
                                maximum: 255
                                type: integer
      parameters:
        - schema:
            type: string
          in: query
          name: namespace
          required: false
          description: Any text, `GLOBAL` or `RAW`. By default the app's id, or `GLOBAL` without a token
        - schema:
            enum:
              - "true"
              - "false"
            type: string
          in: query
          name: private
          required: false
          description: Whether the record is private
        - schema:
            type: string
          in: path
          name: name
          required: true
          description: Any text; in the `RAW` namespace, the address in URL-safe base64 or hex
        - schema:
            type: string
          in: header
          name: Namespace
          required: false
          description: Any text, `GLOBAL` or `RAW`. By default the app's id, or `GLOBAL` without a token
        - schema:
            type: string
          in: header
          name: Namespace-Encoding
          required: false
          description: "`percent` if it is percent-encoded"
        - schema:
            type: string
          in: header
          name: Owners
          required: false
          description: The keys that own a new record, in base64 and parted by commas; by default the account's
      security:
        - token:
            - LOW_LEVEL_API
      responses:
        "201":
          description: Created
          headers:
            Namespace:
              schema:
                type: string
              description: The namespace that the name was looked up in
            Namespace-Encoding:
              schema:
                type: string
              description: "`percent` if `Namespace` is percent-encoded"
            Address:
              schema:
                type: string
              description: The record's address, in URL-safe base64
            Vary:
              schema:
                type: string
              description: The request headers that choose the record
            ETag:
              schema:
                type: string
              description: The version, in quotes
            Location:
              schema:
                type: string
              description: Where the new resource is
          content:
            application/json:
              schema:
                additionalProperties: false
                type: object
                required:
                  - name
                  - namespace
                  - address
                  - version
                properties:
                  name:
                    type: string
                  namespace:
                    type: string
                  typeTag:
                    description: "An unsigned 64-bit integer: a number, or a decimal string past 2^53 - 1"
                    anyOf:
                      - minimum: 0
                        type: integer
                      - pattern: ^\d+$
                        type: string
                  address:
                    description: In URL-safe base64
                    type: string
                  version:
                    description: "An unsigned 64-bit integer: a number, or a decimal string past 2^53 - 1"
                    anyOf:
                      - minimum: 0
                        type: integer
                      - pattern: ^\d+$
                        type: string
        "400":
          description: Bad input, or an operation that the rules refuse
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: A token is missing, or is not live
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: The token lacks `LOW_LEVEL_API`, or the caller may not do this
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
    post:
      operationId: post_v1_appendable_data_by_name
      summary: Store the body as immutable data, sealed if the record is private, and append it
      tags:
        - v1
      requestBody:
        required: true
        content:
          application/octet-stream:
            schema:
              contentMediaType: application/octet-stream
              type: string
      parameters:
        - schema:
            type: string
          in: query
          name: namespace
          required: false
          description: Any text, `GLOBAL` or `RAW`. By default the app's id, or `GLOBAL` without a token
        - schema:
            enum:
              - "true"
              - "false"
            type: string
          in: query
          name: private
          required: false
          description: Whether the record is private
        - schema:
            type: string
          in: path
          name: name
          required: true
          description: Any text; in the `RAW` namespace, the address in URL-safe base64 or hex
        - schema:
            type: string
          in: header
          name: Namespace
          required: false
          description: Any text, `GLOBAL` or `RAW`. By default the app's id, or `GLOBAL` without a token
        - schema:
            type: string
          in: header
          name: Namespace-Encoding
          required: false
          description: "`percent` if it is percent-encoded"
        - schema:
            type: string
          in: header
          name: If-Match
          required: false
          description: The current version, in quotes, or `*` for any
        - schema:
            anyOf:
              - type: integer
              - anyOf:
                  - type: string
                    format: byte
                  - type: object
                    required:
                      - type
                      - data
                    properties:
                      type:
                        type: string
                        enum:
                          - Buffer
                      data:
                        type: array
                        items:
                          minimum: 0
                          maximum: 255
                          type: integer
          in: header
          name: Sign-Key
          required: false
          description: The held key that signs; by default the account's
        - schema:
            enum:
              - NONE
              - PLAIN
              - SYMMETRIC
              - ASYMMETRIC
              - HYBRID
            type: string
          in: header
          name: Encryption
          required: false
          description: How to encrypt the content
        - schema:
            anyOf:
              - type: integer
              - anyOf:
                  - type: string
                    format: byte
                  - type: object
                    required:
                      - type
                      - data
                    properties:
                      type:
                        type: string
                        enum:
                          - Buffer
                      data:
                        type: array
                        items:
                          minimum: 0
                          maximum: 255
                          type: integer
          in: header
          name: Encrypt-Key-Handle
          required: false
          description: The box key for `ASYMMETRIC`; by default the app's own
        - schema:
            anyOf:
              - type: integer
              - anyOf:
                  - type: string
                    format: byte
                  - type: object
                    required:
                      - type
                      - data
                    properties:
                      type:
                        type: string
                        enum:
                          - Buffer
                      data:
                        type: array
                        items:
                          minimum: 0
                          maximum: 255
                          type: integer
          in: header
          name: Encrypt-To
          required: false
          description: The same key, in base64
      security:
        - token:
            - LOW_LEVEL_API
      responses:
        "201":
          description: Created
          headers:
            Namespace:
              schema:
                type: string
              description: The namespace that the name was looked up in
            Namespace-Encoding:
              schema:
                type: string
              description: "`percent` if `Namespace` is percent-encoded"
            Address:
              schema:
                type: string
              description: The record's address, in URL-safe base64
            Vary:
              schema:
                type: string
              description: The request headers that choose the record
            ETag:
              schema:
                type: string
              description: The version, in quotes
            Location:
              schema:
                type: string
              description: Where the new resource is
          content:
            application/json:
              schema:
                additionalProperties: false
                type: object
                required:
                  - index
                  - dataId
                properties:
                  index:
                    type: integer
                  dataId:
                    description: A serialised data id
                    type: string
                    format: byte
        "400":
          description: Bad input, or an operation that the rules refuse
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: A token is missing, or is not live
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: The token lacks `LOW_LEVEL_API`, or the caller may not do this
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
    get:
      operationId: get_v1_appendable_data_by_name
      summary: List the items. One that is sealed to another app shows only its index
      tags:
        - v1
      parameters:
        - schema:
            type: string
          in: query
          name: namespace
          required: false
          description: Any text, `GLOBAL` or `RAW`. By default the app's id, or `GLOBAL` without a token
        - schema:
            enum:
              - "true"
              - "false"
            type: string
          in: query
          name: private
          required: false
          description: Whether the record is private
        - schema:
            type: string
          in: path
          name: name
          required: true
          description: Any text; in the `RAW` namespace, the address in URL-safe base64 or hex
        - schema:
            type: string
          in: header
          name: Namespace
          required: false
          description: Any text, `GLOBAL` or `RAW`. By default the app's id, or `GLOBAL` without a token
        - schema:
            type: string
          in: header
          name: Namespace-Encoding
          required: false
          description: "`percent` if it is percent-encoded"
      security:
        - {}
        - token: []
      responses:
        "200":
          description: Done
          headers:
            Namespace:
              schema:
                type: string
              description: The namespace that the name was looked up in
            Namespace-Encoding:
              schema:
                type: string
              description: "`percent` if `Namespace` is percent-encoded"
            Address:
              schema:
                type: string
              description: The record's address, in URL-safe base64
            Vary:
              schema:
                type: string
              description: The request headers that choose the record
            ETag:
              schema:
                type: string
              description: The version, in quotes
            Location:
              schema:
                type: string
              description: Where the new resource is
          content:
            application/json:
              schema:
                additionalProperties: false
                type: object
                required:
                  - version
                  - owners
                  - filterType
                  - filterKeys
                  - items
                properties:
                  version:
                    description: "An unsigned 64-bit integer: a number, or a decimal string past 2^53 - 1"
                    anyOf:
                      - minimum: 0
                        type: integer
                      - pattern: ^\d+$
                        type: string
                  owners:
                    type: array
                    items:
                      type: string
                      format: byte
                  filterType:
                    enum:
                      - BlackList
                      - WhiteList
                    type: string
                  filterKeys:
                    type: array
                    items:
                      type: string
                      format: byte
                  items:
                    type: array
                    items:
                      additionalProperties: false
                      type: object
                      required:
                        - index
                      properties:
                        index:
                          type: integer
                        signKey:
                          type: string
                          format: byte
                        dataId:
                          description: A serialised data id
                          type: string
                          format: byte
        "400":
          description: Bad input, or an operation that the rules refuse
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: A token is missing, or is not live
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /v1/appendable-data/{name}/{index}:
    get:
      operationId: get_v1_appendable_data_by_name_by_index
      summary: Read the content that an item points to
      tags:
        - v1
      parameters:
        - schema:
            type: string
          in: query
          name: namespace
          required: false
          description: Any text, `GLOBAL` or `RAW`. By default the app's id, or `GLOBAL` without a token
        - schema:
            enum:
              - "true"
              - "false"
            type: string
          in: query
          name: private
          required: false
          description: Whether the record is private
        - schema:
            enum:
              - json
              - text
            type: string
          in: query
          name: as
          required: false
          description: Labels the bytes as JSON or as text, in UTF-8. They are neither checked nor changed
        - schema:
            type: string
          in: path
          name: name
          required: true
          description: Any text; in the `RAW` namespace, the address in URL-safe base64 or hex
        - schema:
            type: integer
          in: path
          name: index
          required: true
          description: A position in the list, from 0
        - schema:
            type: string
          in: header
          name: Namespace
          required: false
          description: Any text, `GLOBAL` or `RAW`. By default the app's id, or `GLOBAL` without a token
        - schema:
            type: string
          in: header
          name: Namespace-Encoding
          required: false
          description: "`percent` if it is percent-encoded"
        - schema:
            type: string
          in: header
          name: Range
          required: false
          description: "`bytes=START-END`, both inclusive"
      security:
        - {}
        - token: []
      responses:
        "200":
          description: The content
          headers:
            Namespace:
              schema:
                type: string
              description: The namespace that the name was looked up in
            Namespace-Encoding:
              schema:
                type: string
              description: "`percent` if `Namespace` is percent-encoded"
            Address:
              schema:
                type: string
              description: The record's address, in URL-safe base64
            Vary:
              schema:
                type: string
              description: The request headers that choose the record
            ETag:
              schema:
                type: string
              description: The version, in quotes
            Accept-Ranges:
              schema:
                type: string
              description: Always `bytes`
            Content-Range:
              schema:
                type: string
              description: The bytes that were sent, even on a 200
          content:
            application/octet-stream:
              schema:
                contentMediaType: application/octet-stream
                type: string
            application/json:
              schema: {}
            text/plain:
              schema:
                type: string
        "206":
          description: Part of the content
          headers:
            Namespace:
              schema:
                type: string
              description: The namespace that the name was looked up in
            Namespace-Encoding:
              schema:
                type: string
              description: "`percent` if `Namespace` is percent-encoded"
            Address:
              schema:
                type: string
              description: The record's address, in URL-safe base64
            Vary:
              schema:
                type: string
              description: The request headers that choose the record
            ETag:
              schema:
                type: string
              description: The version, in quotes
            Accept-Ranges:
              schema:
                type: string
              description: Always `bytes`
            Content-Range:
              schema:
                type: string
              description: The bytes that were sent, even on a 200
          content:
            application/octet-stream:
              schema:
                contentMediaType: application/octet-stream
                type: string
            application/json:
              schema: {}
            text/plain:
              schema:
                type: string
        "400":
          description: Bad input, or an operation that the rules refuse
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: A token is missing, or is not live
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
    delete:
      operationId: delete_v1_appendable_data_by_name_by_index
      summary: Move an item to the deleted items, as an owner
      tags:
        - v1
      parameters:
        - schema:
            type: string
          in: query
          name: namespace
          required: false
          description: Any text, `GLOBAL` or `RAW`. By default the app's id, or `GLOBAL` without a token
        - schema:
            enum:
              - "true"
              - "false"
            type: string
          in: query
          name: private
          required: false
          description: Whether the record is private
        - schema:
            type: string
          in: path
          name: name
          required: true
          description: Any text; in the `RAW` namespace, the address in URL-safe base64 or hex
        - schema:
            type: integer
          in: path
          name: index
          required: true
          description: A position in the list, from 0
        - schema:
            type: string
          in: header
          name: Namespace
          required: false
          description: Any text, `GLOBAL` or `RAW`. By default the app's id, or `GLOBAL` without a token
        - schema:
            type: string
          in: header
          name: Namespace-Encoding
          required: false
          description: "`percent` if it is percent-encoded"
        - schema:
            type: string
          in: header
          name: If-Match
          required: false
          description: The current version, in quotes, or `*` for any
      security:
        - token:
            - LOW_LEVEL_API
      responses:
        "200":
          description: Done
          headers:
            Namespace:
              schema:
                type: string
              description: The namespace that the name was looked up in
            Namespace-Encoding:
              schema:
                type: string
              description: "`percent` if `Namespace` is percent-encoded"
            Address:
              schema:
                type: string
              description: The record's address, in URL-safe base64
            Vary:
              schema:
                type: string
              description: The request headers that choose the record
            ETag:
              schema:
                type: string
              description: The version, in quotes
            Location:
              schema:
                type: string
              description: Where the new resource is
          content:
            application/json:
              schema:
                additionalProperties: false
                type: object
                required:
                  - name
                  - namespace
                  - address
                  - version
                properties:
                  name:
                    type: string
                  namespace:
                    type: string
                  typeTag:
                    description: "An unsigned 64-bit integer: a number, or a decimal string past 2^53 - 1"
                    anyOf:
                      - minimum: 0
                        type: integer
                      - pattern: ^\d+$
                        type: string
                  address:
                    description: In URL-safe base64
                    type: string
                  version:
                    description: "An unsigned 64-bit integer: a number, or a decimal string past 2^53 - 1"
                    anyOf:
                      - minimum: 0
                        type: integer
                      - pattern: ^\d+$
                        type: string
        "400":
          description: Bad input, or an operation that the rules refuse
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: A token is missing, or is not live
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: The token lacks `LOW_LEVEL_API`, or the caller may not do this
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /v1/watch:
    get:
      operationId: get_v1_watch
      summary: Follow records, as server-sent events
      tags:
        - v1
      description: One event comes for each record at once, and another after each change. Changes may be merged.
      parameters:
        - schema:
            maxItems: 100
            type: array
            items:
              type: string
          in: query
          name: url
          required: false
          description: A record's URL as `Location` gives it, percent-encoded. Repeat it for each record
      security:
        - {}
        - token: []
      responses:
        "200":
          description: Unnamed events, whose data is `{url, state, version, revision}`
          content:
            text/event-stream:
              schema:
                type: string
        "400":
          description: Bad input, or an operation that the rules refuse
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: A token is missing, or is not live
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /v1/mutable-data:
    get:
      operationId: get_v1_mutable_data
      summary: List, by name, the live records that this app has created in the namespace
      tags:
        - Mutable data
      description: Without `typeTag`, it lists those of every sort.
      parameters:
        - schema:
            type: string
          in: query
          name: namespace
          required: false
          description: Any text, `GLOBAL` or `RAW`. By default the app's id, or `GLOBAL` without a token
        - schema:
            type: string
            default: ""
          in: query
          name: prefix
          required: false
          description: Only the names that start with this
        - schema:
            type: integer
            default: 100
          in: query
          name: limit
          required: false
          description: From 1 to 1,000
        - schema:
            type: string
          in: query
          name: after
          required: false
          description: The `next` of the page before, or a name
        - schema:
            anyOf:
              - minimum: 0
                type: integer
              - pattern: ^\d+$
                type: string
          in: query
          name: typeTag
          required: false
          description: The type tag; 500 by default
        - schema:
            type: string
          in: header
          name: Namespace
          required: false
          description: Any text, `GLOBAL` or `RAW`. By default the app's id, or `GLOBAL` without a token
        - schema:
            type: string
          in: header
          name: Namespace-Encoding
          required: false
          description: "`percent` if it is percent-encoded"
        - schema:
            anyOf:
              - minimum: 0
                type: integer
              - pattern: ^\d+$
                type: string
          in: header
          name: Tag-Type
          required: false
          description: The type tag; 500 by default
        - schema:
            anyOf:
              - minimum: 0
                type: integer
              - pattern: ^\d+$
                type: string
          in: header
          name: Type-Tag
          required: false
          description: Another spelling of `Tag-Type`
      security:
        - token: []
      responses:
        "200":
          description: Done
          headers:
            Namespace:
              schema:
                type: string
              description: The namespace that the name was looked up in
            Namespace-Encoding:
              schema:
                type: string
              description: "`percent` if `Namespace` is percent-encoded"
          content:
            application/json:
              schema:
                additionalProperties: false
                type: object
                required:
                  - records
                  - next
                properties:
                  records:
                    type: array
                    items:
                      additionalProperties: false
                      type: object
                      required:
                        - name
                        - namespace
                        - typeTag
                        - address
                        - version
                      properties:
                        name:
                          type: string
                        namespace:
                          type: string
                        typeTag:
                          anyOf:
                            - description: "An unsigned 64-bit integer: a number, or a decimal string past 2^53 - 1"
                              anyOf:
                                - minimum: 0
                                  type: integer
                                - pattern: ^\d+$
                                  type: string
                            - type: "null"
                        address:
                          description: In URL-safe base64
                          type: string
                        version:
                          description: "An unsigned 64-bit integer: a number, or a decimal string past 2^53 - 1"
                          anyOf:
                            - minimum: 0
                              type: integer
                            - pattern: ^\d+$
                              type: string
                        isPrivate:
                          description: Only on private appendable data
                          type: boolean
                  next:
                    anyOf:
                      - type: string
                      - type: "null"
        "400":
          description: Bad input, or an operation that the rules refuse
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: A token is missing, or is not live
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /v1/mutable-data/{name}:
    put:
      operationId: put_v1_mutable_data_by_name
      summary: Create a mutable record, in which the calling app may do everything
      tags:
        - Mutable data
      description: "With `signedEntries: false`, no entry may name `signKeys`, so the permissions alone can remove any."
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              properties:
                signedEntries:
                  type: boolean
                  default: true
      parameters:
        - schema:
            type: string
          in: query
          name: namespace
          required: false
          description: Any text, `GLOBAL` or `RAW`. By default the app's id, or `GLOBAL` without a token
        - schema:
            anyOf:
              - minimum: 0
                type: integer
              - pattern: ^\d+$
                type: string
          in: query
          name: typeTag
          required: false
          description: The type tag; 500 by default
        - schema:
            type: string
          in: path
          name: name
          required: true
          description: Any text; in the `RAW` namespace, the address in URL-safe base64 or hex
        - schema:
            type: string
          in: header
          name: Namespace
          required: false
          description: Any text, `GLOBAL` or `RAW`. By default the app's id, or `GLOBAL` without a token
        - schema:
            type: string
          in: header
          name: Namespace-Encoding
          required: false
          description: "`percent` if it is percent-encoded"
        - schema:
            anyOf:
              - minimum: 0
                type: integer
              - pattern: ^\d+$
                type: string
          in: header
          name: Tag-Type
          required: false
          description: The type tag; 500 by default
        - schema:
            anyOf:
              - minimum: 0
                type: integer
              - pattern: ^\d+$
                type: string
          in: header
          name: Type-Tag
          required: false
          description: Another spelling of `Tag-Type`
      security:
        - token:
            - LOW_LEVEL_API
      responses:
        "201":
          description: Created
          headers:
            Namespace:
              schema:
                type: string
              description: The namespace that the name was looked up in
            Namespace-Encoding:
              schema:
                type: string
              description: "`percent` if `Namespace` is percent-encoded"
            Address:
              schema:
                type: string
              description: The record's address, in URL-safe base64
            Vary:
              schema:
                type: string
              description: The request headers that choose the record
            ETag:
              schema:
                type: string
              description: The version, in quotes
            Location:
              schema:
                type: string
              description: Where the new resource is
          content:
            application/json:
              schema:
                additionalProperties: false
                type: object
                required:
                  - name
                  - namespace
                  - address
                  - version
                  - owner
                  - permissions
                  - entries
                properties:
                  name:
                    type: string
                  namespace:
                    type: string
                  typeTag:
                    description: "An unsigned 64-bit integer: a number, or a decimal string past 2^53 - 1"
                    anyOf:
                      - minimum: 0
                        type: integer
                      - pattern: ^\d+$
                        type: string
                  address:
                    description: In URL-safe base64
                    type: string
                  version:
                    description: "An unsigned 64-bit integer: a number, or a decimal string past 2^53 - 1"
                    anyOf:
                      - minimum: 0
                        type: integer
                      - pattern: ^\d+$
                        type: string
                  owner:
                    type: string
                    format: byte
                  permissions:
                    description: By `anyone`, or by a key in base64
                    type: object
                    additionalProperties:
                      additionalProperties: false
                      type: object
                      required:
                        - allow
                        - deny
                      properties:
                        allow:
                          type: array
                          items:
                            enum:
                              - insert
                              - update
                              - delete
                              - managePermissions
                            type: string
                        deny:
                          type: array
                          items:
                            enum:
                              - insert
                              - update
                              - delete
                              - managePermissions
                            type: string
                  signedEntries:
                    description: Present only if the record forbids them
                    type: boolean
                    enum:
                      - false
                  entries:
                    type: array
                    items:
                      additionalProperties: false
                      type: object
                      required:
                        - key
                        - content
                        - version
                      properties:
                        key:
                          type: string
                        content:
                          type: string
                          format: byte
                        version:
                          description: "An unsigned 64-bit integer: a number, or a decimal string past 2^53 - 1"
                          anyOf:
                            - minimum: 0
                              type: integer
                            - pattern: ^\d+$
                              type: string
                        signKeys:
                          type: array
                          items:
                            type: string
                            format: byte
                        previousSignKeys:
                          type: array
                          items:
                            type: string
                            format: byte
                        signatures:
                          type: array
                          items:
                            additionalProperties: false
                            type: object
                            required:
                              - publicKey
                              - signature
                            properties:
                              publicKey:
                                type: string
                                format: byte
                              signature:
                                type: string
                                format: byte
        "400":
          description: Bad input, or an operation that the rules refuse
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: A token is missing, or is not live
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: The token lacks `LOW_LEVEL_API`, or the caller may not do this
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
    get:
      operationId: get_v1_mutable_data_by_name
      summary: Read the owner, version, permissions and entries
      tags:
        - Mutable data
      parameters:
        - schema:
            type: string
          in: query
          name: namespace
          required: false
          description: Any text, `GLOBAL` or `RAW`. By default the app's id, or `GLOBAL` without a token
        - schema:
            anyOf:
              - minimum: 0
                type: integer
              - pattern: ^\d+$
                type: string
          in: query
          name: typeTag
          required: false
          description: The type tag; 500 by default
        - schema:
            type: string
          in: path
          name: name
          required: true
          description: Any text; in the `RAW` namespace, the address in URL-safe base64 or hex
        - schema:
            type: string
          in: header
          name: Namespace
          required: false
          description: Any text, `GLOBAL` or `RAW`. By default the app's id, or `GLOBAL` without a token
        - schema:
            type: string
          in: header
          name: Namespace-Encoding
          required: false
          description: "`percent` if it is percent-encoded"
        - schema:
            anyOf:
              - minimum: 0
                type: integer
              - pattern: ^\d+$
                type: string
          in: header
          name: Tag-Type
          required: false
          description: The type tag; 500 by default
        - schema:
            anyOf:
              - minimum: 0
                type: integer
              - pattern: ^\d+$
                type: string
          in: header
          name: Type-Tag
          required: false
          description: Another spelling of `Tag-Type`
      security:
        - {}
        - token: []
      responses:
        "200":
          description: Done
          headers:
            Namespace:
              schema:
                type: string
              description: The namespace that the name was looked up in
            Namespace-Encoding:
              schema:
                type: string
              description: "`percent` if `Namespace` is percent-encoded"
            Address:
              schema:
                type: string
              description: The record's address, in URL-safe base64
            Vary:
              schema:
                type: string
              description: The request headers that choose the record
            ETag:
              schema:
                type: string
              description: The version, in quotes
          content:
            application/json:
              schema:
                additionalProperties: false
                type: object
                required:
                  - name
                  - namespace
                  - address
                  - version
                  - owner
                  - permissions
                  - entries
                properties:
                  name:
                    type: string
                  namespace:
                    type: string
                  typeTag:
                    description: "An unsigned 64-bit integer: a number, or a decimal string past 2^53 - 1"
                    anyOf:
                      - minimum: 0
                        type: integer
                      - pattern: ^\d+$
                        type: string
                  address:
                    description: In URL-safe base64
                    type: string
                  version:
                    description: "An unsigned 64-bit integer: a number, or a decimal string past 2^53 - 1"
                    anyOf:
                      - minimum: 0
                        type: integer
                      - pattern: ^\d+$
                        type: string
                  owner:
                    type: string
                    format: byte
                  permissions:
                    description: By `anyone`, or by a key in base64
                    type: object
                    additionalProperties:
                      additionalProperties: false
                      type: object
                      required:
                        - allow
                        - deny
                      properties:
                        allow:
                          type: array
                          items:
                            enum:
                              - insert
                              - update
                              - delete
                              - managePermissions
                            type: string
                        deny:
                          type: array
                          items:
                            enum:
                              - insert
                              - update
                              - delete
                              - managePermissions
                            type: string
                  signedEntries:
                    description: Present only if the record forbids them
                    type: boolean
                    enum:
                      - false
                  entries:
                    type: array
                    items:
                      additionalProperties: false
                      type: object
                      required:
                        - key
                        - content
                        - version
                      properties:
                        key:
                          type: string
                        content:
                          type: string
                          format: byte
                        version:
                          description: "An unsigned 64-bit integer: a number, or a decimal string past 2^53 - 1"
                          anyOf:
                            - minimum: 0
                              type: integer
                            - pattern: ^\d+$
                              type: string
                        signKeys:
                          type: array
                          items:
                            type: string
                            format: byte
                        previousSignKeys:
                          type: array
                          items:
                            type: string
                            format: byte
                        signatures:
                          type: array
                          items:
                            additionalProperties: false
                            type: object
                            required:
                              - publicKey
                              - signature
                            properties:
                              publicKey:
                                type: string
                                format: byte
                              signature:
                                type: string
                                format: byte
        "400":
          description: Bad input, or an operation that the rules refuse
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: A token is missing, or is not live
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /v1/mutable-data/{name}/entries/{key}:
    get:
      operationId: get_v1_mutable_data_by_name_entries_by_key
      summary: Read an entry's content
      tags:
        - Mutable data
      parameters:
        - schema:
            type: string
          in: query
          name: namespace
          required: false
          description: Any text, `GLOBAL` or `RAW`. By default the app's id, or `GLOBAL` without a token
        - schema:
            anyOf:
              - minimum: 0
                type: integer
              - pattern: ^\d+$
                type: string
          in: query
          name: typeTag
          required: false
          description: The type tag; 500 by default
        - schema:
            enum:
              - json
              - text
            type: string
          in: query
          name: as
          required: false
          description: Labels the bytes as JSON or as text, in UTF-8. They are neither checked nor changed
        - schema:
            type: string
          in: path
          name: name
          required: true
          description: Any text; in the `RAW` namespace, the address in URL-safe base64 or hex
        - schema:
            type: string
          in: path
          name: key
          required: true
          description: "The entry's key: any text"
        - schema:
            type: string
          in: header
          name: Namespace
          required: false
          description: Any text, `GLOBAL` or `RAW`. By default the app's id, or `GLOBAL` without a token
        - schema:
            type: string
          in: header
          name: Namespace-Encoding
          required: false
          description: "`percent` if it is percent-encoded"
        - schema:
            anyOf:
              - minimum: 0
                type: integer
              - pattern: ^\d+$
                type: string
          in: header
          name: Tag-Type
          required: false
          description: The type tag; 500 by default
        - schema:
            anyOf:
              - minimum: 0
                type: integer
              - pattern: ^\d+$
                type: string
          in: header
          name: Type-Tag
          required: false
          description: Another spelling of `Tag-Type`
        - schema:
            type: string
          in: header
          name: Range
          required: false
          description: "`bytes=START-END`, both inclusive"
        - schema:
            type: string
          in: header
          name: If-None-Match
          required: false
          description: The versions that the client has
        - schema:
            type: string
          in: header
          name: If-Range
          required: false
          description: The version that the range is of
      security:
        - {}
        - token: []
      responses:
        "200":
          description: The content
          headers:
            Namespace:
              schema:
                type: string
              description: The namespace that the name was looked up in
            Namespace-Encoding:
              schema:
                type: string
              description: "`percent` if `Namespace` is percent-encoded"
            Address:
              schema:
                type: string
              description: The record's address, in URL-safe base64
            Vary:
              schema:
                type: string
              description: The request headers that choose the record
            ETag:
              schema:
                type: string
              description: The version, in quotes
            Accept-Ranges:
              schema:
                type: string
              description: Always `bytes`
            Content-Range:
              schema:
                type: string
              description: The bytes that were sent, even on a 200
          content:
            application/octet-stream:
              schema:
                contentMediaType: application/octet-stream
                type: string
            application/json:
              schema: {}
            text/plain:
              schema:
                type: string
        "206":
          description: Part of the content
          headers:
            Namespace:
              schema:
                type: string
              description: The namespace that the name was looked up in
            Namespace-Encoding:
              schema:
                type: string
              description: "`percent` if `Namespace` is percent-encoded"
            Address:
              schema:
                type: string
              description: The record's address, in URL-safe base64
            Vary:
              schema:
                type: string
              description: The request headers that choose the record
            ETag:
              schema:
                type: string
              description: The version, in quotes
            Accept-Ranges:
              schema:
                type: string
              description: Always `bytes`
            Content-Range:
              schema:
                type: string
              description: The bytes that were sent, even on a 200
          content:
            application/octet-stream:
              schema:
                contentMediaType: application/octet-stream
                type: string
            application/json:
              schema: {}
            text/plain:
              schema:
                type: string
        "304":
          description: The client has this version
          headers:
            ETag:
              schema:
                type: string
              description: The version, in quotes
        "400":
          description: Bad input, or an operation that the rules refuse
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: A token is missing, or is not live
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
    head:
      operationId: head_v1_mutable_data_by_name_entries_by_key
      summary: Read an entry's content
      tags:
        - Mutable data
      parameters:
        - schema:
            type: string
          in: query
          name: namespace
          required: false
          description: Any text, `GLOBAL` or `RAW`. By default the app's id, or `GLOBAL` without a token
        - schema:
            anyOf:
              - minimum: 0
                type: integer
              - pattern: ^\d+$
                type: string
          in: query
          name: typeTag
          required: false
          description: The type tag; 500 by default
        - schema:
            enum:
              - json
              - text
            type: string
          in: query
          name: as
          required: false
          description: Labels the bytes as JSON or as text, in UTF-8. They are neither checked nor changed
        - schema:
            type: string
          in: path
          name: name
          required: true
          description: Any text; in the `RAW` namespace, the address in URL-safe base64 or hex
        - schema:
            type: string
          in: path
          name: key
          required: true
          description: "The entry's key: any text"
        - schema:
            type: string
          in: header
          name: Namespace
          required: false
          description: Any text, `GLOBAL` or `RAW`. By default the app's id, or `GLOBAL` without a token
        - schema:
            type: string
          in: header
          name: Namespace-Encoding
          required: false
          description: "`percent` if it is percent-encoded"
        - schema:
            anyOf:
              - minimum: 0
                type: integer
              - pattern: ^\d+$
                type: string
          in: header
          name: Tag-Type
          required: false
          description: The type tag; 500 by default
        - schema:
            anyOf:
              - minimum: 0
                type: integer
              - pattern: ^\d+$
                type: string
          in: header
          name: Type-Tag
          required: false
          description: Another spelling of `Tag-Type`
        - schema:
            type: string
          in: header
          name: Range
          required: false
          description: "`bytes=START-END`, both inclusive"
        - schema:
            type: string
          in: header
          name: If-None-Match
          required: false
          description: The versions that the client has
        - schema:
            type: string
          in: header
          name: If-Range
          required: false
          description: The version that the range is of
      security:
        - {}
        - token: []
      responses:
        "200":
          description: The content
          headers:
            Namespace:
              schema:
                type: string
              description: The namespace that the name was looked up in
            Namespace-Encoding:
              schema:
                type: string
              description: "`percent` if `Namespace` is percent-encoded"
            Address:
              schema:
                type: string
              description: The record's address, in URL-safe base64
            Vary:
              schema:
                type: string
              description: The request headers that choose the record
            ETag:
              schema:
                type: string
              description: The version, in quotes
            Accept-Ranges:
              schema:
                type: string
              description: Always `bytes`
            Content-Range:
              schema:
                type: string
              description: The bytes that were sent, even on a 200
          content:
            application/octet-stream:
              schema:
                contentMediaType: application/octet-stream
                type: string
            application/json:
              schema: {}
            text/plain:
              schema:
                type: string
        "206":
          description: Part of the content
          headers:
            Namespace:
              schema:
                type: string
              description: The namespace that the name was looked up in
            Namespace-Encoding:
              schema:
                type: string
              description: "`percent` if `Namespace` is percent-encoded"
            Address:
              schema:
                type: string
              description: The record's address, in URL-safe base64
            Vary:
              schema:
                type: string
              description: The request headers that choose the record
            ETag:
              schema:
                type: string
              description: The version, in quotes
            Accept-Ranges:
              schema:
                type: string
              description: Always `bytes`
            Content-Range:
              schema:
                type: string
              description: The bytes that were sent, even on a 200
          content:
            application/octet-stream:
              schema:
                contentMediaType: application/octet-stream
                type: string
            application/json:
              schema: {}
            text/plain:
              schema:
                type: string
        "304":
          description: The client has this version
          headers:
            ETag:
              schema:
                type: string
              description: The version, in quotes
        "400":
          description: Bad input, or an operation that the rules refuse
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: A token is missing, or is not live
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
    put:
      operationId: put_v1_mutable_data_by_name_entries_by_key
      summary: Insert an entry, or with `If-Match` update it
      tags:
        - Mutable data
      requestBody:
        required: true
        content:
          application/octet-stream:
            schema:
              contentMediaType: application/octet-stream
              type: string
      parameters:
        - schema:
            type: string
          in: query
          name: namespace
          required: false
          description: Any text, `GLOBAL` or `RAW`. By default the app's id, or `GLOBAL` without a token
        - schema:
            anyOf:
              - minimum: 0
                type: integer
              - pattern: ^\d+$
                type: string
          in: query
          name: typeTag
          required: false
          description: The type tag; 500 by default
        - schema:
            type: string
          in: path
          name: name
          required: true
          description: Any text; in the `RAW` namespace, the address in URL-safe base64 or hex
        - schema:
            type: string
          in: path
          name: key
          required: true
          description: "The entry's key: any text"
        - schema:
            type: string
          in: header
          name: Namespace
          required: false
          description: Any text, `GLOBAL` or `RAW`. By default the app's id, or `GLOBAL` without a token
        - schema:
            type: string
          in: header
          name: Namespace-Encoding
          required: false
          description: "`percent` if it is percent-encoded"
        - schema:
            anyOf:
              - minimum: 0
                type: integer
              - pattern: ^\d+$
                type: string
          in: header
          name: Tag-Type
          required: false
          description: The type tag; 500 by default
        - schema:
            anyOf:
              - minimum: 0
                type: integer
              - pattern: ^\d+$
                type: string
          in: header
          name: Type-Tag
          required: false
          description: Another spelling of `Tag-Type`
        - schema:
            type: string
          in: header
          name: If-Match
          required: false
          description: The current version, in quotes, or `*` for any
        - schema:
            enum:
              - NONE
              - PLAIN
              - SYMMETRIC
              - ASYMMETRIC
              - HYBRID
            type: string
          in: header
          name: Encryption
          required: false
          description: An entry takes no encryption
        - schema:
            anyOf:
              - type: integer
              - anyOf:
                  - type: string
                    format: byte
                  - type: object
                    required:
                      - type
                      - data
                    properties:
                      type:
                        type: string
                        enum:
                          - Buffer
                      data:
                        type: array
                        items:
                          minimum: 0
                          maximum: 255
                          type: integer
          in: header
          name: Encrypt-Key-Handle
          required: false
          description: An entry takes no encryption
        - schema:
            anyOf:
              - type: integer
              - anyOf:
                  - type: string
                    format: byte
                  - type: object
                    required:
                      - type
                      - data
                    properties:
                      type:
                        type: string
                        enum:
                          - Buffer
                      data:
                        type: array
                        items:
                          minimum: 0
                          maximum: 255
                          type: integer
          in: header
          name: Encrypt-To
          required: false
          description: An entry takes no encryption
      security:
        - token:
            - LOW_LEVEL_API
      responses:
        "200":
          description: Done
          headers:
            Namespace:
              schema:
                type: string
              description: The namespace that the name was looked up in
            Namespace-Encoding:
              schema:
                type: string
              description: "`percent` if `Namespace` is percent-encoded"
            Address:
              schema:
                type: string
              description: The record's address, in URL-safe base64
            Vary:
              schema:
                type: string
              description: The request headers that choose the record
            ETag:
              schema:
                type: string
              description: The version, in quotes
          content:
            application/json:
              schema:
                additionalProperties: false
                type: object
                required:
                  - key
                  - version
                properties:
                  key:
                    type: string
                  version:
                    description: "An unsigned 64-bit integer: a number, or a decimal string past 2^53 - 1"
                    anyOf:
                      - minimum: 0
                        type: integer
                      - pattern: ^\d+$
                        type: string
        "201":
          description: Created
          headers:
            Namespace:
              schema:
                type: string
              description: The namespace that the name was looked up in
            Namespace-Encoding:
              schema:
                type: string
              description: "`percent` if `Namespace` is percent-encoded"
            Address:
              schema:
                type: string
              description: The record's address, in URL-safe base64
            Vary:
              schema:
                type: string
              description: The request headers that choose the record
            ETag:
              schema:
                type: string
              description: The version, in quotes
          content:
            application/json:
              schema:
                additionalProperties: false
                type: object
                required:
                  - key
                  - version
                properties:
                  key:
                    type: string
                  version:
                    description: "An unsigned 64-bit integer: a number, or a decimal string past 2^53 - 1"
                    anyOf:
                      - minimum: 0
                        type: integer
                      - pattern: ^\d+$
                        type: string
        "400":
          description: Bad input, or an operation that the rules refuse
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: A token is missing, or is not live
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: The token lacks `LOW_LEVEL_API`, or the caller may not do this
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
    delete:
      operationId: delete_v1_mutable_data_by_name_entries_by_key
      summary: Delete an entry
      tags:
        - Mutable data
      parameters:
        - schema:
            type: string
          in: query
          name: namespace
          required: false
          description: Any text, `GLOBAL` or `RAW`. By default the app's id, or `GLOBAL` without a token
        - schema:
            anyOf:
              - minimum: 0
                type: integer
              - pattern: ^\d+$
                type: string
          in: query
          name: typeTag
          required: false
          description: The type tag; 500 by default
        - schema:
            type: string
          in: path
          name: name
          required: true
          description: Any text; in the `RAW` namespace, the address in URL-safe base64 or hex
        - schema:
            type: string
          in: path
          name: key
          required: true
          description: "The entry's key: any text"
        - schema:
            type: string
          in: header
          name: Namespace
          required: false
          description: Any text, `GLOBAL` or `RAW`. By default the app's id, or `GLOBAL` without a token
        - schema:
            type: string
          in: header
          name: Namespace-Encoding
          required: false
          description: "`percent` if it is percent-encoded"
        - schema:
            anyOf:
              - minimum: 0
                type: integer
              - pattern: ^\d+$
                type: string
          in: header
          name: Tag-Type
          required: false
          description: The type tag; 500 by default
        - schema:
            anyOf:
              - minimum: 0
                type: integer
              - pattern: ^\d+$
                type: string
          in: header
          name: Type-Tag
          required: false
          description: Another spelling of `Tag-Type`
        - schema:
            type: string
          in: header
          name: If-Match
          required: false
          description: The current version, in quotes, or `*` for any
      security:
        - token:
            - LOW_LEVEL_API
      responses:
        "200":
          description: Done
          headers:
            Namespace:
              schema:
                type: string
              description: The namespace that the name was looked up in
            Namespace-Encoding:
              schema:
                type: string
              description: "`percent` if `Namespace` is percent-encoded"
            Address:
              schema:
                type: string
              description: The record's address, in URL-safe base64
            Vary:
              schema:
                type: string
              description: The request headers that choose the record
            ETag:
              schema:
                type: string
              description: The version, in quotes
          content:
            application/json:
              schema:
                additionalProperties: false
                type: object
                required:
                  - key
                  - version
                properties:
                  key:
                    type: string
                  version:
                    description: "An unsigned 64-bit integer: a number, or a decimal string past 2^53 - 1"
                    anyOf:
                      - minimum: 0
                        type: integer
                      - pattern: ^\d+$
                        type: string
        "400":
          description: Bad input, or an operation that the rules refuse
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: A token is missing, or is not live
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: The token lacks `LOW_LEVEL_API`, or the caller may not do this
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /v1/mutable-data/{name}/entries:
    patch:
      operationId: patch_v1_mutable_data_by_name_entries
      summary: Apply a batch of actions, wholly or not at all
      tags:
        - Mutable data
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required:
                - actions
              properties:
                actions:
                  type: array
                  items:
                    type: object
                    required:
                      - action
                      - key
                    properties:
                      action:
                        enum:
                          - insert
                          - update
                          - delete
                        type: string
                      key:
                        type: string
                      content:
                        anyOf:
                          - type: string
                            format: byte
                          - type: object
                            required:
                              - type
                              - data
                            properties:
                              type:
                                type: string
                                enum:
                                  - Buffer
                              data:
                                type: array
                                items:
                                  minimum: 0
                                  maximum: 255
                                  type: integer
                      version:
                        description: "An unsigned 64-bit integer: a number, or a decimal string past 2^53 - 1"
                        anyOf:
                          - minimum: 0
                            type: integer
                          - pattern: ^\d+$
                            type: string
                      signKeys:
                        type: array
                        items:
                          anyOf:
                            - type: string
                              format: byte
                            - type: object
                              required:
                                - type
                                - data
                              properties:
                                type:
                                  type: string
                                  enum:
                                    - Buffer
                                data:
                                  type: array
                                  items:
                                    minimum: 0
                                    maximum: 255
                                    type: integer
                      signatures:
                        type: array
                        items:
                          type: object
                          required:
                            - publicKey
                            - signature
                          properties:
                            publicKey:
                              anyOf:
                                - type: string
                                  format: byte
                                - type: object
                                  required:
                                    - type
                                    - data
                                  properties:
                                    type:
                                      type: string
                                      enum:
                                        - Buffer
                                    data:
                                      type: array
                                      items:
                                        minimum: 0
                                        maximum: 255
                                        type: integer
                            signature:
                              anyOf:
                                - type: string
                                  format: byte
                                - type: object
                                  required:
                                    - type
                                    - data
                                  properties:
                                    type:
                                      type: string
                                      enum:
                                        - Buffer
                                    data:
                                      type: array
                                      items:
                                        minimum: 0
                                        maximum: 255
                                        type: integer
      parameters:
        - schema:
            type: string
          in: query
          name: namespace
          required: false
          description: Any text, `GLOBAL` or `RAW`. By default the app's id, or `GLOBAL` without a token
        - schema:
            anyOf:
              - minimum: 0
                type: integer
              - pattern: ^\d+$
                type: string
          in: query
          name: typeTag
          required: false
          description: The type tag; 500 by default
        - schema:
            type: string
          in: path
          name: name
          required: true
          description: Any text; in the `RAW` namespace, the address in URL-safe base64 or hex
        - schema:
            type: string
          in: header
          name: Namespace
          required: false
          description: Any text, `GLOBAL` or `RAW`. By default the app's id, or `GLOBAL` without a token
        - schema:
            type: string
          in: header
          name: Namespace-Encoding
          required: false
          description: "`percent` if it is percent-encoded"
        - schema:
            anyOf:
              - minimum: 0
                type: integer
              - pattern: ^\d+$
                type: string
          in: header
          name: Tag-Type
          required: false
          description: The type tag; 500 by default
        - schema:
            anyOf:
              - minimum: 0
                type: integer
              - pattern: ^\d+$
                type: string
          in: header
          name: Type-Tag
          required: false
          description: Another spelling of `Tag-Type`
        - schema:
            type: string
          in: header
          name: If-Match
          required: false
          description: The current version, in quotes, or `*` for any
        - schema:
            enum:
              - NONE
              - PLAIN
              - SYMMETRIC
              - ASYMMETRIC
              - HYBRID
            type: string
          in: header
          name: Encryption
          required: false
          description: An entry takes no encryption
        - schema:
            anyOf:
              - type: integer
              - anyOf:
                  - type: string
                    format: byte
                  - type: object
                    required:
                      - type
                      - data
                    properties:
                      type:
                        type: string
                        enum:
                          - Buffer
                      data:
                        type: array
                        items:
                          minimum: 0
                          maximum: 255
                          type: integer
          in: header
          name: Encrypt-Key-Handle
          required: false
          description: An entry takes no encryption
        - schema:
            anyOf:
              - type: integer
              - anyOf:
                  - type: string
                    format: byte
                  - type: object
                    required:
                      - type
                      - data
                    properties:
                      type:
                        type: string
                        enum:
                          - Buffer
                      data:
                        type: array
                        items:
                          minimum: 0
                          maximum: 255
                          type: integer
          in: header
          name: Encrypt-To
          required: false
          description: An entry takes no encryption
      security:
        - token:
            - LOW_LEVEL_API
      responses:
        "200":
          description: Done
          headers:
            Namespace:
              schema:
                type: string
              description: The namespace that the name was looked up in
            Namespace-Encoding:
              schema:
                type: string
              description: "`percent` if `Namespace` is percent-encoded"
            Address:
              schema:
                type: string
              description: The record's address, in URL-safe base64
            Vary:
              schema:
                type: string
              description: The request headers that choose the record
          content:
            application/json:
              schema:
                additionalProperties: false
                type: object
                required:
                  - entries
                properties:
                  entries:
                    type: array
                    items:
                      additionalProperties: false
                      type: object
                      required:
                        - key
                        - version
                      properties:
                        key:
                          type: string
                        version:
                          description: "An unsigned 64-bit integer: a number, or a decimal string past 2^53 - 1"
                          anyOf:
                            - minimum: 0
                              type: integer
                            - pattern: ^\d+$
                              type: string
        "400":
          description: Bad input, or an operation that the rules refuse
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: A token is missing, or is not live
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: The token lacks `LOW_LEVEL_API`, or the caller may not do this
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /v1/mutable-data/{name}/permissions/{user}:
    put:
      operationId: put_v1_mutable_data_by_name_permissions_by_user
      summary: Replace a user's permissions
      tags:
        - Mutable data
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              properties:
                allow:
                  type: array
                  items:
                    enum:
                      - insert
                      - update
                      - delete
                      - managePermissions
                    type: string
                deny:
                  type: array
                  items:
                    enum:
                      - insert
                      - update
                      - delete
                      - managePermissions
                    type: string
      parameters:
        - schema:
            type: string
          in: query
          name: namespace
          required: false
          description: Any text, `GLOBAL` or `RAW`. By default the app's id, or `GLOBAL` without a token
        - schema:
            anyOf:
              - minimum: 0
                type: integer
              - pattern: ^\d+$
                type: string
          in: query
          name: typeTag
          required: false
          description: The type tag; 500 by default
        - schema:
            type: string
          in: path
          name: name
          required: true
          description: Any text; in the `RAW` namespace, the address in URL-safe base64 or hex
        - schema:
            type: string
          in: path
          name: user
          required: true
          description: "`anyone`, or a signing key in base64"
        - schema:
            type: string
          in: header
          name: Namespace
          required: false
          description: Any text, `GLOBAL` or `RAW`. By default the app's id, or `GLOBAL` without a token
        - schema:
            type: string
          in: header
          name: Namespace-Encoding
          required: false
          description: "`percent` if it is percent-encoded"
        - schema:
            anyOf:
              - minimum: 0
                type: integer
              - pattern: ^\d+$
                type: string
          in: header
          name: Tag-Type
          required: false
          description: The type tag; 500 by default
        - schema:
            anyOf:
              - minimum: 0
                type: integer
              - pattern: ^\d+$
                type: string
          in: header
          name: Type-Tag
          required: false
          description: Another spelling of `Tag-Type`
        - schema:
            type: string
          in: header
          name: If-Match
          required: false
          description: The current version, in quotes, or `*` for any
      security:
        - token:
            - LOW_LEVEL_API
      responses:
        "200":
          description: Done
          headers:
            Namespace:
              schema:
                type: string
              description: The namespace that the name was looked up in
            Namespace-Encoding:
              schema:
                type: string
              description: "`percent` if `Namespace` is percent-encoded"
            Address:
              schema:
                type: string
              description: The record's address, in URL-safe base64
            Vary:
              schema:
                type: string
              description: The request headers that choose the record
            ETag:
              schema:
                type: string
              description: The version, in quotes
          content:
            application/json:
              schema:
                additionalProperties: false
                type: object
                required:
                  - name
                  - namespace
                  - address
                  - version
                properties:
                  name:
                    type: string
                  namespace:
                    type: string
                  typeTag:
                    description: "An unsigned 64-bit integer: a number, or a decimal string past 2^53 - 1"
                    anyOf:
                      - minimum: 0
                        type: integer
                      - pattern: ^\d+$
                        type: string
                  address:
                    description: In URL-safe base64
                    type: string
                  version:
                    description: "An unsigned 64-bit integer: a number, or a decimal string past 2^53 - 1"
                    anyOf:
                      - minimum: 0
                        type: integer
                      - pattern: ^\d+$
                        type: string
        "400":
          description: Bad input, or an operation that the rules refuse
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: A token is missing, or is not live
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: The token lacks `LOW_LEVEL_API`, or the caller may not do this
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
    delete:
      operationId: delete_v1_mutable_data_by_name_permissions_by_user
      summary: Remove a user's permissions
      tags:
        - Mutable data
      parameters:
        - schema:
            type: string
          in: query
          name: namespace
          required: false
          description: Any text, `GLOBAL` or `RAW`. By default the app's id, or `GLOBAL` without a token
        - schema:
            anyOf:
              - minimum: 0
                type: integer
              - pattern: ^\d+$
                type: string
          in: query
          name: typeTag
          required: false
          description: The type tag; 500 by default
        - schema:
            type: string
          in: path
          name: name
          required: true
          description: Any text; in the `RAW` namespace, the address in URL-safe base64 or hex
        - schema:
            type: string
          in: path
          name: user
          required: true
          description: "`anyone`, or a signing key in base64"
        - schema:
            type: string
          in: header
          name: Namespace
          required: false
          description: Any text, `GLOBAL` or `RAW`. By default the app's id, or `GLOBAL` without a token
        - schema:
            type: string
          in: header
          name: Namespace-Encoding
          required: false
          description: "`percent` if it is percent-encoded"
        - schema:
            anyOf:
              - minimum: 0
                type: integer
              - pattern: ^\d+$
                type: string
          in: header
          name: Tag-Type
          required: false
          description: The type tag; 500 by default
        - schema:
            anyOf:
              - minimum: 0
                type: integer
              - pattern: ^\d+$
                type: string
          in: header
          name: Type-Tag
          required: false
          description: Another spelling of `Tag-Type`
        - schema:
            type: string
          in: header
          name: If-Match
          required: false
          description: The current version, in quotes, or `*` for any
      security:
        - token:
            - LOW_LEVEL_API
      responses:
        "200":
          description: Done
          headers:
            Namespace:
              schema:
                type: string
              description: The namespace that the name was looked up in
            Namespace-Encoding:
              schema:
                type: string
              description: "`percent` if `Namespace` is percent-encoded"
            Address:
              schema:
                type: string
              description: The record's address, in URL-safe base64
            Vary:
              schema:
                type: string
              description: The request headers that choose the record
            ETag:
              schema:
                type: string
              description: The version, in quotes
          content:
            application/json:
              schema:
                additionalProperties: false
                type: object
                required:
                  - name
                  - namespace
                  - address
                  - version
                properties:
                  name:
                    type: string
                  namespace:
                    type: string
                  typeTag:
                    description: "An unsigned 64-bit integer: a number, or a decimal string past 2^53 - 1"
                    anyOf:
                      - minimum: 0
                        type: integer
                      - pattern: ^\d+$
                        type: string
                  address:
                    description: In URL-safe base64
                    type: string
                  version:
                    description: "An unsigned 64-bit integer: a number, or a decimal string past 2^53 - 1"
                    anyOf:
                      - minimum: 0
                        type: integer
                      - pattern: ^\d+$
                        type: string
        "400":
          description: Bad input, or an operation that the rules refuse
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: A token is missing, or is not live
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "403":
          description: The token lacks `LOW_LEVEL_API`, or the caller may not do this
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /_admin/reset:
    post:
      operationId: post_admin_reset
      summary: Empty the records, accounts, sessions, faults and journal
      tags:
        - Admin
      security:
        - {}
        - adminToken: []
      responses:
        "200":
          description: Done
          content:
            text/plain:
              schema:
                type: string
                enum:
                  - OK
        "400":
          description: Bad input, or an operation that the rules refuse
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: A token is missing, or is not live
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /_admin/snapshot:
    get:
      operationId: get_admin_snapshot
      summary: Download the whole store as one file
      tags:
        - Admin
      security:
        - {}
        - adminToken: []
      responses:
        "200":
          description: The snapshot
          content:
            application/octet-stream:
              schema:
                contentMediaType: application/octet-stream
                type: string
        "400":
          description: Bad input, or an operation that the rules refuse
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: A token is missing, or is not live
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
    put:
      operationId: put_admin_snapshot
      summary: Replace the store by a snapshot. A damaged one changes nothing
      tags:
        - Admin
      requestBody:
        required: true
        content:
          application/octet-stream:
            schema:
              contentMediaType: application/octet-stream
              type: string
      security:
        - {}
        - adminToken: []
      responses:
        "200":
          description: Done
          content:
            text/plain:
              schema:
                type: string
                enum:
                  - OK
        "400":
          description: Bad input, or an operation that the rules refuse
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: A token is missing, or is not live
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /_admin/records:
    get:
      operationId: get_admin_records
      summary: List or search the stored records, a page at a time
      tags:
        - Admin
      parameters:
        - schema:
            type: string
          in: query
          name: q
          required: false
          description: Part of a name, an address or its start, or a text whose SHA-256 is the address
        - schema:
            type: string
          in: query
          name: account
          required: false
          description: The account that created it, or one that owns it
        - schema:
            type: string
          in: query
          name: app
          required: false
          description: The id, or the identity, of the app that created it
        - schema:
            enum:
              - structured
              - public-appendable
              - private-appendable
              - mutable
            type: string
          in: query
          name: kind
          required: false
          description: Only records of this kind
        - schema:
            enum:
              - address
              - name
              - modified
            type: string
          in: query
          name: order
          required: false
          description: "`address` by default; `modified` has the latest first"
        - schema:
            type: integer
            default: 100
          in: query
          name: limit
          required: false
          description: From 1 to 1,000
        - schema:
            type: string
          in: query
          name: after
          required: false
          description: The `next` of the page before
      security:
        - {}
        - adminToken: []
      responses:
        "200":
          description: Done
          content:
            application/json:
              schema:
                additionalProperties: false
                type: object
                required:
                  - records
                  - next
                properties:
                  records:
                    type: array
                    items:
                      additionalProperties: false
                      type: object
                      required:
                        - kind
                        - address
                        - typeTag
                        - name
                        - namespace
                        - version
                        - state
                        - owners
                        - ownerAccounts
                        - createdBy
                        - modifiedAt
                        - size
                        - maxSize
                        - signaturesValid
                        - signatureCount
                      properties:
                        kind:
                          enum:
                            - structured
                            - public-appendable
                            - private-appendable
                            - mutable
                          type: string
                        address:
                          description: In URL-safe base64
                          type: string
                        typeTag:
                          anyOf:
                            - description: "An unsigned 64-bit integer: a number, or a decimal string past 2^53 - 1"
                              anyOf:
                                - minimum: 0
                                  type: integer
                                - pattern: ^\d+$
                                  type: string
                            - type: "null"
                        name:
                          anyOf:
                            - type: string
                            - type: "null"
                        namespace:
                          anyOf:
                            - type: string
                            - type: "null"
                        version:
                          description: "An unsigned 64-bit integer: a number, or a decimal string past 2^53 - 1"
                          anyOf:
                            - minimum: 0
                              type: integer
                            - pattern: ^\d+$
                              type: string
                        state:
                          enum:
                            - live
                            - deleted
                            - unclaimable
                          type: string
                        owners:
                          type: array
                          items:
                            type: string
                            format: byte
                        ownerAccounts:
                          type: array
                          items:
                            type: string
                        createdBy:
                          anyOf:
                            - additionalProperties: false
                              type: object
                              required:
                                - account
                                - app
                              properties:
                                account:
                                  type: string
                                app:
                                  description: The app's id
                                  type: string
                            - type: "null"
                        modifiedAt:
                          anyOf:
                            - format: date-time
                              type: string
                            - type: "null"
                        size:
                          type: integer
                        maxSize:
                          type: integer
                        signaturesValid:
                          type: boolean
                        signatureCount:
                          type: integer
                  next:
                    anyOf:
                      - type: string
                      - type: "null"
                  total:
                    description: How many match, unless the order is by address
                    type: integer
        "400":
          description: Bad input, or an operation that the rules refuse
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: A token is missing, or is not live
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
    post:
      operationId: post_admin_records
      summary: Create a record as an app. The body is the content of structured data
      tags:
        - Admin
      requestBody:
        required: true
        content:
          application/octet-stream:
            schema:
              contentMediaType: application/octet-stream
              type: string
      parameters:
        - schema:
            type: string
          in: query
          name: account
          required: false
          description: The account to act as
        - schema:
            type: string
          in: query
          name: app
          required: false
          description: The id, or the identity, of its app to act as
        - schema:
            enum:
              - structured
              - public-appendable
              - private-appendable
              - mutable
            type: string
            default: structured
          in: query
          name: kind
          required: false
          description: The record's kind
        - schema:
            type: string
          in: query
          name: name
          required: false
          description: As in `/v1`
        - schema:
            type: string
          in: query
          name: namespace
          required: false
          description: By default the app's id
        - schema:
            anyOf:
              - minimum: 0
                type: integer
              - pattern: ^\d+$
                type: string
          in: query
          name: typeTag
          required: false
          description: Of structured and mutable data; 500 by default
        - schema:
            enum:
              - NONE
              - SYMMETRIC
              - ASYMMETRIC
            type: string
          in: query
          name: encryption
          required: false
          description: Of structured data, for the app itself
      security:
        - {}
        - adminToken: []
      responses:
        "200":
          description: Done
          content:
            application/json:
              schema:
                additionalProperties: false
                type: object
                required:
                  - kind
                  - address
                  - typeTag
                  - name
                  - namespace
                  - version
                  - state
                  - owners
                  - ownerAccounts
                  - createdBy
                  - modifiedAt
                  - size
                  - maxSize
                  - signaturesValid
                  - signatureCount
                properties:
                  kind:
                    enum:
                      - structured
                      - public-appendable
                      - private-appendable
                      - mutable
                    type: string
                  address:
                    description: In URL-safe base64
                    type: string
                  typeTag:
                    anyOf:
                      - description: "An unsigned 64-bit integer: a number, or a decimal string past 2^53 - 1"
                        anyOf:
                          - minimum: 0
                            type: integer
                          - pattern: ^\d+$
                            type: string
                      - type: "null"
                  name:
                    anyOf:
                      - type: string
                      - type: "null"
                  namespace:
                    anyOf:
                      - type: string
                      - type: "null"
                  version:
                    description: "An unsigned 64-bit integer: a number, or a decimal string past 2^53 - 1"
                    anyOf:
                      - minimum: 0
                        type: integer
                      - pattern: ^\d+$
                        type: string
                  state:
                    enum:
                      - live
                      - deleted
                      - unclaimable
                    type: string
                  owners:
                    type: array
                    items:
                      type: string
                      format: byte
                  ownerAccounts:
                    type: array
                    items:
                      type: string
                  createdBy:
                    anyOf:
                      - additionalProperties: false
                        type: object
                        required:
                          - account
                          - app
                        properties:
                          account:
                            type: string
                          app:
                            description: The app's id
                            type: string
                      - type: "null"
                  modifiedAt:
                    anyOf:
                      - format: date-time
                        type: string
                      - type: "null"
                  size:
                    type: integer
                  maxSize:
                    type: integer
                  signaturesValid:
                    type: boolean
                  signatureCount:
                    type: integer
        "400":
          description: Bad input, or an operation that the rules refuse
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: A token is missing, or is not live
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /_admin/records/{kind}/{address}:
    get:
      operationId: get_admin_records_by_kind_by_address
      summary: Get a stored record, with the start of whatever it holds
      tags:
        - Admin
      parameters:
        - schema:
            anyOf:
              - minimum: 0
                type: integer
              - pattern: ^\d+$
                type: string
          in: query
          name: typeTag
          required: false
          description: Of structured and mutable data; 500 by default
        - schema:
            type: integer
          in: query
          name: dataVersion
          required: false
          description: Of a tag-501 record; the latest by default
        - schema:
            enum:
              - "true"
              - "false"
            type: string
          in: query
          name: decrypt
          required: false
          description: Opens encrypted content as whichever app can read it
        - schema:
            enum:
              - structured
              - public-appendable
              - private-appendable
              - mutable
            type: string
          in: path
          name: kind
          required: true
          description: The record's kind
        - schema:
            type: string
          in: path
          name: address
          required: true
          description: In URL-safe base64 or hex
      security:
        - {}
        - adminToken: []
      responses:
        "200":
          description: Done
          content:
            application/json:
              schema:
                additionalProperties: false
                type: object
                required:
                  - kind
                  - address
                  - typeTag
                  - name
                  - namespace
                  - version
                  - state
                  - owners
                  - ownerAccounts
                  - createdBy
                  - modifiedAt
                  - size
                  - maxSize
                  - signaturesValid
                  - signatureCount
                  - createdByIdentity
                properties:
                  kind:
                    enum:
                      - structured
                      - public-appendable
                      - private-appendable
                      - mutable
                    type: string
                  address:
                    description: In URL-safe base64
                    type: string
                  typeTag:
                    anyOf:
                      - description: "An unsigned 64-bit integer: a number, or a decimal string past 2^53 - 1"
                        anyOf:
                          - minimum: 0
                            type: integer
                          - pattern: ^\d+$
                            type: string
                      - type: "null"
                  name:
                    anyOf:
                      - type: string
                      - type: "null"
                  namespace:
                    anyOf:
                      - type: string
                      - type: "null"
                  version:
                    description: "An unsigned 64-bit integer: a number, or a decimal string past 2^53 - 1"
                    anyOf:
                      - minimum: 0
                        type: integer
                      - pattern: ^\d+$
                        type: string
                  state:
                    enum:
                      - live
                      - deleted
                      - unclaimable
                    type: string
                  owners:
                    type: array
                    items:
                      type: string
                      format: byte
                  ownerAccounts:
                    type: array
                    items:
                      type: string
                  createdBy:
                    anyOf:
                      - additionalProperties: false
                        type: object
                        required:
                          - account
                          - app
                        properties:
                          account:
                            type: string
                          app:
                            description: The app's id
                            type: string
                      - type: "null"
                  modifiedAt:
                    anyOf:
                      - format: date-time
                        type: string
                      - type: "null"
                  size:
                    type: integer
                  maxSize:
                    type: integer
                  signaturesValid:
                    type: boolean
                  signatureCount:
                    type: integer
                  createdByIdentity:
                    anyOf:
                      - type: string
                      - type: "null"
                  structured:
                    additionalProperties: false
                    type: object
                    required:
                      - content
                      - dataVersionLength
                    properties:
                      content:
                        anyOf:
                          - additionalProperties: false
                            type: object
                            required:
                              - state
                              - size
                              - head
                            properties:
                              state:
                                type: string
                                enum:
                                  - plain
                              size:
                                type: integer
                              head:
                                type: string
                                format: byte
                              openedAs:
                                additionalProperties: false
                                type: object
                                required:
                                  - account
                                  - app
                                properties:
                                  account:
                                    type: string
                                  app:
                                    description: The app's id
                                    type: string
                          - additionalProperties: false
                            type: object
                            required:
                              - state
                            properties:
                              state:
                                enum:
                                  - encrypted
                                  - unavailable
                                type: string
                      dataVersionLength:
                        anyOf:
                          - type: integer
                          - type: "null"
                  appendable:
                    additionalProperties: false
                    type: object
                    required:
                      - filterType
                      - filterKeys
                      - dataLength
                      - deletedDataLength
                      - items
                    properties:
                      filterType:
                        enum:
                          - BlackList
                          - WhiteList
                        type: string
                      filterKeys:
                        type: array
                        items:
                          type: string
                          format: byte
                      dataLength:
                        type: integer
                      deletedDataLength:
                        type: integer
                      items:
                        description: The latest 100
                        type: array
                        items:
                          additionalProperties: false
                          type: object
                          required:
                            - index
                            - signKey
                            - content
                          properties:
                            index:
                              type: integer
                            signKey:
                              anyOf:
                                - type: string
                                  format: byte
                                - type: "null"
                            content:
                              anyOf:
                                - additionalProperties: false
                                  type: object
                                  required:
                                    - state
                                    - size
                                    - head
                                  properties:
                                    state:
                                      type: string
                                      enum:
                                        - plain
                                    size:
                                      type: integer
                                    head:
                                      type: string
                                      format: byte
                                    openedAs:
                                      additionalProperties: false
                                      type: object
                                      required:
                                        - account
                                        - app
                                      properties:
                                        account:
                                          type: string
                                        app:
                                          description: The app's id
                                          type: string
                                - additionalProperties: false
                                  type: object
                                  required:
                                    - state
                                  properties:
                                    state:
                                      enum:
                                        - encrypted
                                        - unavailable
                                      type: string
                  mutable:
                    additionalProperties: false
                    type: object
                    required:
                      - permissions
                      - entries
                    properties:
                      permissions:
                        type: array
                        items:
                          additionalProperties: false
                          type: object
                          required:
                            - user
                            - allow
                            - deny
                          properties:
                            user:
                              type: string
                            allow:
                              type: array
                              items:
                                enum:
                                  - insert
                                  - update
                                  - delete
                                  - managePermissions
                                type: string
                            deny:
                              type: array
                              items:
                                enum:
                                  - insert
                                  - update
                                  - delete
                                  - managePermissions
                                type: string
                      entries:
                        type: array
                        items:
                          additionalProperties: false
                          type: object
                          required:
                            - key
                            - version
                            - signKeys
                            - content
                          properties:
                            key:
                              type: string
                            version:
                              description: "An unsigned 64-bit integer: a number, or a decimal string past 2^53 - 1"
                              anyOf:
                                - minimum: 0
                                  type: integer
                                - pattern: ^\d+$
                                  type: string
                            signKeys:
                              type: array
                              items:
                                type: string
                                format: byte
                            content:
                              anyOf:
                                - additionalProperties: false
                                  type: object
                                  required:
                                    - state
                                    - size
                                    - head
                                  properties:
                                    state:
                                      type: string
                                      enum:
                                        - plain
                                    size:
                                      type: integer
                                    head:
                                      type: string
                                      format: byte
                                    openedAs:
                                      additionalProperties: false
                                      type: object
                                      required:
                                        - account
                                        - app
                                      properties:
                                        account:
                                          type: string
                                        app:
                                          description: The app's id
                                          type: string
                                - additionalProperties: false
                                  type: object
                                  required:
                                    - state
                                  properties:
                                    state:
                                      enum:
                                        - encrypted
                                        - unavailable
                                      type: string
        "400":
          description: Bad input, or an operation that the rules refuse
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: A token is missing, or is not live
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
    delete:
      operationId: delete_admin_records_by_kind_by_address
      summary: Remove a record outright, whoever owns it
      tags:
        - Admin
      parameters:
        - schema:
            anyOf:
              - minimum: 0
                type: integer
              - pattern: ^\d+$
                type: string
          in: query
          name: typeTag
          required: false
          description: Of structured and mutable data; 500 by default
        - schema:
            enum:
              - structured
              - public-appendable
              - private-appendable
              - mutable
            type: string
          in: path
          name: kind
          required: true
          description: The record's kind
        - schema:
            type: string
          in: path
          name: address
          required: true
          description: In URL-safe base64 or hex
      security:
        - {}
        - adminToken: []
      responses:
        "200":
          description: Done
          content:
            text/plain:
              schema:
                type: string
                enum:
                  - OK
        "400":
          description: Bad input, or an operation that the rules refuse
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: A token is missing, or is not live
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /_admin/records/{kind}/{address}/content:
    get:
      operationId: get_admin_records_by_kind_by_address_content
      summary: Read the content of structured data, of an item or of an entry
      tags:
        - Admin
      parameters:
        - schema:
            anyOf:
              - minimum: 0
                type: integer
              - pattern: ^\d+$
                type: string
          in: query
          name: typeTag
          required: false
          description: Of structured and mutable data; 500 by default
        - schema:
            type: integer
          in: query
          name: index
          required: false
          description: Which item of appendable data
        - schema:
            type: string
          in: query
          name: key
          required: false
          description: Which entry of mutable data
        - schema:
            type: integer
          in: query
          name: dataVersion
          required: false
          description: Of a tag-501 record; the latest by default
        - schema:
            enum:
              - "true"
              - "false"
            type: string
          in: query
          name: decrypt
          required: false
          description: Opens encrypted content as whichever app can read it
        - schema:
            enum:
              - structured
              - public-appendable
              - private-appendable
              - mutable
            type: string
          in: path
          name: kind
          required: true
          description: The record's kind
        - schema:
            type: string
          in: path
          name: address
          required: true
          description: In URL-safe base64 or hex
      security:
        - {}
        - adminToken: []
      responses:
        "200":
          description: The content
          content:
            application/octet-stream:
              schema:
                contentMediaType: application/octet-stream
                type: string
        "400":
          description: Bad input, or an operation that the rules refuse
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: A token is missing, or is not live
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
    put:
      operationId: put_admin_records_by_kind_by_address_content
      summary: "As an app: update structured data, append an item, or write an entry"
      tags:
        - Admin
      requestBody:
        required: true
        content:
          application/octet-stream:
            schema:
              contentMediaType: application/octet-stream
              type: string
      parameters:
        - schema:
            anyOf:
              - minimum: 0
                type: integer
              - pattern: ^\d+$
                type: string
          in: query
          name: typeTag
          required: false
          description: Of structured and mutable data; 500 by default
        - schema:
            type: integer
          in: query
          name: index
          required: false
          description: Which item of appendable data
        - schema:
            type: string
          in: query
          name: key
          required: false
          description: Which entry of mutable data
        - schema:
            type: string
          in: query
          name: account
          required: false
          description: The account to act as
        - schema:
            type: string
          in: query
          name: app
          required: false
          description: The id, or the identity, of its app to act as
        - schema:
            type: string
          in: query
          name: version
          required: false
          description: The version that this replaces, or `*`; none for a new item or entry
        - schema:
            enum:
              - structured
              - public-appendable
              - private-appendable
              - mutable
            type: string
          in: path
          name: kind
          required: true
          description: The record's kind
        - schema:
            type: string
          in: path
          name: address
          required: true
          description: In URL-safe base64 or hex
      security:
        - {}
        - adminToken: []
      responses:
        "200":
          description: Done
          content:
            application/json:
              schema:
                additionalProperties: false
                type: object
                required:
                  - kind
                  - address
                  - typeTag
                  - name
                  - namespace
                  - version
                  - state
                  - owners
                  - ownerAccounts
                  - createdBy
                  - modifiedAt
                  - size
                  - maxSize
                  - signaturesValid
                  - signatureCount
                properties:
                  kind:
                    enum:
                      - structured
                      - public-appendable
                      - private-appendable
                      - mutable
                    type: string
                  address:
                    description: In URL-safe base64
                    type: string
                  typeTag:
                    anyOf:
                      - description: "An unsigned 64-bit integer: a number, or a decimal string past 2^53 - 1"
                        anyOf:
                          - minimum: 0
                            type: integer
                          - pattern: ^\d+$
                            type: string
                      - type: "null"
                  name:
                    anyOf:
                      - type: string
                      - type: "null"
                  namespace:
                    anyOf:
                      - type: string
                      - type: "null"
                  version:
                    description: "An unsigned 64-bit integer: a number, or a decimal string past 2^53 - 1"
                    anyOf:
                      - minimum: 0
                        type: integer
                      - pattern: ^\d+$
                        type: string
                  state:
                    enum:
                      - live
                      - deleted
                      - unclaimable
                    type: string
                  owners:
                    type: array
                    items:
                      type: string
                      format: byte
                  ownerAccounts:
                    type: array
                    items:
                      type: string
                  createdBy:
                    anyOf:
                      - additionalProperties: false
                        type: object
                        required:
                          - account
                          - app
                        properties:
                          account:
                            type: string
                          app:
                            description: The app's id
                            type: string
                      - type: "null"
                  modifiedAt:
                    anyOf:
                      - format: date-time
                        type: string
                      - type: "null"
                  size:
                    type: integer
                  maxSize:
                    type: integer
                  signaturesValid:
                    type: boolean
                  signatureCount:
                    type: integer
        "400":
          description: Bad input, or an operation that the rules refuse
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: A token is missing, or is not live
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
    delete:
      operationId: delete_admin_records_by_kind_by_address_content
      summary: "As an app: delete structured data, an item or an entry"
      tags:
        - Admin
      parameters:
        - schema:
            anyOf:
              - minimum: 0
                type: integer
              - pattern: ^\d+$
                type: string
          in: query
          name: typeTag
          required: false
          description: Of structured and mutable data; 500 by default
        - schema:
            type: integer
          in: query
          name: index
          required: false
          description: Which item of appendable data
        - schema:
            type: string
          in: query
          name: key
          required: false
          description: Which entry of mutable data
        - schema:
            type: string
          in: query
          name: account
          required: false
          description: The account to act as
        - schema:
            type: string
          in: query
          name: app
          required: false
          description: The id, or the identity, of its app to act as
        - schema:
            type: string
          in: query
          name: version
          required: false
          description: The version that this replaces, or `*`; none for a new item or entry
        - schema:
            enum:
              - structured
              - public-appendable
              - private-appendable
              - mutable
            type: string
          in: path
          name: kind
          required: true
          description: The record's kind
        - schema:
            type: string
          in: path
          name: address
          required: true
          description: In URL-safe base64 or hex
      security:
        - {}
        - adminToken: []
      responses:
        "200":
          description: Done
          content:
            application/json:
              schema:
                additionalProperties: false
                type: object
                required:
                  - kind
                  - address
                  - typeTag
                  - name
                  - namespace
                  - version
                  - state
                  - owners
                  - ownerAccounts
                  - createdBy
                  - modifiedAt
                  - size
                  - maxSize
                  - signaturesValid
                  - signatureCount
                properties:
                  kind:
                    enum:
                      - structured
                      - public-appendable
                      - private-appendable
                      - mutable
                    type: string
                  address:
                    description: In URL-safe base64
                    type: string
                  typeTag:
                    anyOf:
                      - description: "An unsigned 64-bit integer: a number, or a decimal string past 2^53 - 1"
                        anyOf:
                          - minimum: 0
                            type: integer
                          - pattern: ^\d+$
                            type: string
                      - type: "null"
                  name:
                    anyOf:
                      - type: string
                      - type: "null"
                  namespace:
                    anyOf:
                      - type: string
                      - type: "null"
                  version:
                    description: "An unsigned 64-bit integer: a number, or a decimal string past 2^53 - 1"
                    anyOf:
                      - minimum: 0
                        type: integer
                      - pattern: ^\d+$
                        type: string
                  state:
                    enum:
                      - live
                      - deleted
                      - unclaimable
                    type: string
                  owners:
                    type: array
                    items:
                      type: string
                      format: byte
                  ownerAccounts:
                    type: array
                    items:
                      type: string
                  createdBy:
                    anyOf:
                      - additionalProperties: false
                        type: object
                        required:
                          - account
                          - app
                        properties:
                          account:
                            type: string
                          app:
                            description: The app's id
                            type: string
                      - type: "null"
                  modifiedAt:
                    anyOf:
                      - format: date-time
                        type: string
                      - type: "null"
                  size:
                    type: integer
                  maxSize:
                    type: integer
                  signaturesValid:
                    type: boolean
                  signatureCount:
                    type: integer
        "400":
          description: Bad input, or an operation that the rules refuse
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: A token is missing, or is not live
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /_admin/mutable-data/{address}/owner:
    put:
      operationId: put_admin_mutable_data_by_address_owner
      summary: Transfer a mutable record, as its account's holder
      tags:
        - Admin
      description: "`version` is the record's next version."
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required:
                - owner
                - version
              properties:
                typeTag:
                  description: "An unsigned 64-bit integer: a number, or a decimal string past 2^53 - 1"
                  anyOf:
                    - minimum: 0
                      type: integer
                    - pattern: ^\d+$
                      type: string
                owner:
                  anyOf:
                    - type: string
                      format: byte
                    - type: object
                      required:
                        - type
                        - data
                      properties:
                        type:
                          type: string
                          enum:
                            - Buffer
                        data:
                          type: array
                          items:
                            minimum: 0
                            maximum: 255
                            type: integer
                version:
                  description: "An unsigned 64-bit integer: a number, or a decimal string past 2^53 - 1"
                  anyOf:
                    - minimum: 0
                      type: integer
                    - pattern: ^\d+$
                      type: string
      parameters:
        - schema:
            type: string
          in: path
          name: address
          required: true
          description: In URL-safe base64 or hex
      security:
        - {}
        - adminToken: []
      responses:
        "200":
          description: Done
          content:
            application/json:
              schema:
                additionalProperties: false
                type: object
                required:
                  - kind
                  - address
                  - typeTag
                  - name
                  - namespace
                  - version
                  - state
                  - owners
                  - ownerAccounts
                  - createdBy
                  - modifiedAt
                  - size
                  - maxSize
                  - signaturesValid
                  - signatureCount
                properties:
                  kind:
                    enum:
                      - structured
                      - public-appendable
                      - private-appendable
                      - mutable
                    type: string
                  address:
                    description: In URL-safe base64
                    type: string
                  typeTag:
                    anyOf:
                      - description: "An unsigned 64-bit integer: a number, or a decimal string past 2^53 - 1"
                        anyOf:
                          - minimum: 0
                            type: integer
                          - pattern: ^\d+$
                            type: string
                      - type: "null"
                  name:
                    anyOf:
                      - type: string
                      - type: "null"
                  namespace:
                    anyOf:
                      - type: string
                      - type: "null"
                  version:
                    description: "An unsigned 64-bit integer: a number, or a decimal string past 2^53 - 1"
                    anyOf:
                      - minimum: 0
                        type: integer
                      - pattern: ^\d+$
                        type: string
                  state:
                    enum:
                      - live
                      - deleted
                      - unclaimable
                    type: string
                  owners:
                    type: array
                    items:
                      type: string
                      format: byte
                  ownerAccounts:
                    type: array
                    items:
                      type: string
                  createdBy:
                    anyOf:
                      - additionalProperties: false
                        type: object
                        required:
                          - account
                          - app
                        properties:
                          account:
                            type: string
                          app:
                            description: The app's id
                            type: string
                      - type: "null"
                  modifiedAt:
                    anyOf:
                      - format: date-time
                        type: string
                      - type: "null"
                  size:
                    type: integer
                  maxSize:
                    type: integer
                  signaturesValid:
                    type: boolean
                  signatureCount:
                    type: integer
        "400":
          description: Bad input, or an operation that the rules refuse
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: A token is missing, or is not live
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /_admin/files:
    get:
      operationId: get_admin_files
      summary: List a directory of an account's drive, or of an app's folder
      tags:
        - Admin
      parameters:
        - schema:
            type: string
          in: query
          name: account
          required: false
          description: Whose files
        - schema:
            type: string
          in: query
          name: app
          required: false
          description: The id, or the identity, of the app whose folder it is; else the drive
        - schema:
            type: string
          in: query
          name: path
          required: false
          description: Such as `/photos/cat.png`
        - schema:
            type: string
          in: query
          name: prefix
          required: false
          description: Only the names that start with this
        - schema:
            type: integer
            default: 100
          in: query
          name: limit
          required: false
          description: From 1 to 1,000
        - schema:
            type: string
          in: query
          name: after
          required: false
          description: The `next` of the page before
      security:
        - {}
        - adminToken: []
      responses:
        "200":
          description: Done
          content:
            application/json:
              schema:
                additionalProperties: false
                type: object
                required:
                  - entries
                  - next
                properties:
                  entries:
                    type: array
                    items:
                      additionalProperties: false
                      type: object
                      required:
                        - kind
                        - name
                        - size
                        - metadata
                        - modifiedAt
                      properties:
                        kind:
                          enum:
                            - file
                            - directory
                          type: string
                        name:
                          type: string
                        size:
                          anyOf:
                            - type: integer
                            - type: "null"
                        metadata:
                          type: string
                        modifiedAt:
                          format: date-time
                          type: string
                  next:
                    anyOf:
                      - type: string
                      - type: "null"
        "400":
          description: Bad input, or an operation that the rules refuse
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: A token is missing, or is not live
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
    delete:
      operationId: delete_admin_files
      summary: Delete a file, or a directory with all that is in it
      tags:
        - Admin
      parameters:
        - schema:
            type: string
          in: query
          name: account
          required: false
          description: Whose files
        - schema:
            type: string
          in: query
          name: app
          required: false
          description: The id, or the identity, of the app whose folder it is; else the drive
        - schema:
            type: string
          in: query
          name: path
          required: false
          description: Such as `/photos/cat.png`
      security:
        - {}
        - adminToken: []
      responses:
        "200":
          description: Done
          content:
            text/plain:
              schema:
                type: string
                enum:
                  - OK
        "400":
          description: Bad input, or an operation that the rules refuse
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: A token is missing, or is not live
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /_admin/files/content:
    get:
      operationId: get_admin_files_content
      summary: Download a file
      tags:
        - Admin
      parameters:
        - schema:
            type: string
          in: query
          name: account
          required: false
          description: Whose files
        - schema:
            type: string
          in: query
          name: app
          required: false
          description: The id, or the identity, of the app whose folder it is; else the drive
        - schema:
            type: string
          in: query
          name: path
          required: false
          description: Such as `/photos/cat.png`
      security:
        - {}
        - adminToken: []
      responses:
        "200":
          description: The content
          content:
            application/octet-stream:
              schema:
                contentMediaType: application/octet-stream
                type: string
        "400":
          description: Bad input, or an operation that the rules refuse
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: A token is missing, or is not live
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
    post:
      operationId: post_admin_files_content
      summary: Upload a new file
      tags:
        - Admin
      requestBody:
        required: true
        content:
          application/octet-stream:
            schema:
              contentMediaType: application/octet-stream
              type: string
      parameters:
        - schema:
            type: string
          in: query
          name: account
          required: false
          description: Whose files
        - schema:
            type: string
          in: query
          name: app
          required: false
          description: The id, or the identity, of the app whose folder it is; else the drive
        - schema:
            type: string
          in: query
          name: path
          required: false
          description: Such as `/photos/cat.png`
      security:
        - {}
        - adminToken: []
      responses:
        "200":
          description: Done
          content:
            text/plain:
              schema:
                type: string
                enum:
                  - OK
        "400":
          description: Bad input, or an operation that the rules refuse
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: A token is missing, or is not live
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /_admin/directories:
    post:
      operationId: post_admin_directories
      summary: Make a directory
      tags:
        - Admin
      parameters:
        - schema:
            type: string
          in: query
          name: account
          required: false
          description: Whose files
        - schema:
            type: string
          in: query
          name: app
          required: false
          description: The id, or the identity, of the app whose folder it is; else the drive
        - schema:
            type: string
          in: query
          name: path
          required: false
          description: Such as `/photos/cat.png`
      security:
        - {}
        - adminToken: []
      responses:
        "200":
          description: Done
          content:
            text/plain:
              schema:
                type: string
                enum:
                  - OK
        "400":
          description: Bad input, or an operation that the rules refuse
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: A token is missing, or is not live
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /_admin/public-names:
    get:
      operationId: get_admin_public_names
      summary: List the long names, with their services
      tags:
        - Admin
      security:
        - {}
        - adminToken: []
      responses:
        "200":
          description: Done
          content:
            application/json:
              schema:
                type: array
                items:
                  additionalProperties: false
                  type: object
                  required:
                    - name
                    - account
                    - services
                  properties:
                    name:
                      type: string
                    account:
                      anyOf:
                        - type: string
                        - type: "null"
                    services:
                      type: array
                      items:
                        additionalProperties: false
                        type: object
                        required:
                          - name
                          - host
                          - isFolder
                          - home
                        properties:
                          name:
                            type: string
                          host:
                            type: string
                          isFolder:
                            description: Whether it is the copy of a folder given as a site
                            type: boolean
                          home:
                            anyOf:
                              - additionalProperties: false
                                type: object
                                required:
                                  - account
                                properties:
                                  account:
                                    type: string
                                  app:
                                    type: string
                                  path:
                                    type: string
                              - type: "null"
        "400":
          description: Bad input, or an operation that the rules refuse
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: A token is missing, or is not live
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /_admin/sites:
    get:
      operationId: get_admin_sites
      summary: List the published sites
      tags:
        - Admin
      security:
        - {}
        - adminToken: []
      responses:
        "200":
          description: Done
          content:
            application/json:
              schema:
                type: array
                items:
                  additionalProperties: false
                  type: object
                  required:
                    - host
                    - longName
                    - service
                    - account
                  properties:
                    host:
                      type: string
                    longName:
                      type: string
                    service:
                      type: string
                    account:
                      anyOf:
                        - type: string
                        - type: "null"
        "400":
          description: Bad input, or an operation that the rules refuse
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: A token is missing, or is not live
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /_admin/status:
    get:
      operationId: get_admin_status
      summary: Get the approval mode, the current account and the launcher's time
      tags:
        - Admin
      security:
        - {}
        - adminToken: []
      responses:
        "200":
          description: Done
          content:
            application/json:
              schema:
                additionalProperties: false
                type: object
                required:
                  - approval
                  - currentAccount
                  - now
                  - store
                properties:
                  approval:
                    enum:
                      - auto
                      - manual
                      - deny
                    type: string
                  currentAccount:
                    type: string
                  now:
                    format: date-time
                    type: string
                  store:
                    description: The backend's name
                    type: string
        "400":
          description: Bad input, or an operation that the rules refuse
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: A token is missing, or is not live
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /_admin/accounts:
    get:
      operationId: get_admin_accounts
      summary: List the accounts
      tags:
        - Admin
      security:
        - {}
        - adminToken: []
      responses:
        "200":
          description: Done
          content:
            application/json:
              schema:
                type: array
                items:
                  additionalProperties: false
                  type: object
                  required:
                    - name
                    - signKey
                    - isCurrent
                  properties:
                    name:
                      type: string
                    signKey:
                      type: string
                      format: byte
                    isCurrent:
                      type: boolean
        "400":
          description: Bad input, or an operation that the rules refuse
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: A token is missing, or is not live
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /_admin/current-account:
    put:
      operationId: put_admin_current_account
      summary: Select, or create, the account of authorisations that name none
      tags:
        - Admin
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required:
                - name
              properties:
                name:
                  type: string
      security:
        - {}
        - adminToken: []
      responses:
        "200":
          description: Done
          content:
            application/json:
              schema:
                additionalProperties: false
                type: object
                required:
                  - name
                  - signKey
                  - isCurrent
                properties:
                  name:
                    type: string
                  signKey:
                    type: string
                    format: byte
                  isCurrent:
                    type: boolean
        "400":
          description: Bad input, or an operation that the rules refuse
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: A token is missing, or is not live
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /_admin/apps:
    get:
      operationId: get_admin_apps
      summary: List the apps that have been authorised
      tags:
        - Admin
      security:
        - {}
        - adminToken: []
      responses:
        "200":
          description: Done
          content:
            application/json:
              schema:
                type: array
                items:
                  additionalProperties: false
                  type: object
                  required:
                    - identity
                    - account
                    - app
                    - site
                    - signKey
                  properties:
                    identity:
                      type: string
                    account:
                      type: string
                    app:
                      additionalProperties: false
                      type: object
                      required:
                        - name
                        - id
                        - vendor
                        - version
                      properties:
                        name:
                          type: string
                        id:
                          type: string
                        vendor:
                          type: string
                        version:
                          type: string
                    site:
                      anyOf:
                        - type: string
                        - type: "null"
                    signKey:
                      type: string
                      format: byte
        "400":
          description: Bad input, or an operation that the rules refuse
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: A token is missing, or is not live
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /_admin/tokens:
    post:
      operationId: post_admin_tokens
      summary: Make a token, whatever the approval mode
      tags:
        - Admin
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              properties:
                account:
                  type: string
                app:
                  type: object
                  properties:
                    name:
                      type: string
                    id:
                      type: string
                    vendor:
                      type: string
                    version:
                      type: string
                  additionalProperties: true
                permissions:
                  type: array
                  items:
                    enum:
                      - LOW_LEVEL_API
                      - SAFE_DRIVE_ACCESS
                    type: string
                site:
                  type: string
      security:
        - {}
        - adminToken: []
      responses:
        "200":
          description: Done
          content:
            application/json:
              schema:
                additionalProperties: false
                type: object
                required:
                  - token
                properties:
                  token:
                    type: string
        "400":
          description: Bad input, or an operation that the rules refuse
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: A token is missing, or is not live
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /_admin/approval:
    put:
      operationId: put_admin_approval
      summary: Set how `POST /auth` is decided
      tags:
        - Admin
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required:
                - mode
              properties:
                mode:
                  enum:
                    - auto
                    - manual
                    - deny
                  type: string
      security:
        - {}
        - adminToken: []
      responses:
        "200":
          description: Done
          content:
            text/plain:
              schema:
                type: string
                enum:
                  - OK
        "400":
          description: Bad input, or an operation that the rules refuse
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: A token is missing, or is not live
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /_admin/auth-requests:
    get:
      operationId: get_admin_auth_requests
      summary: List the authorisations that wait for a decision
      tags:
        - Admin
      security:
        - {}
        - adminToken: []
      responses:
        "200":
          description: Done
          content:
            application/json:
              schema:
                type: array
                items:
                  additionalProperties: false
                  type: object
                  required:
                    - id
                    - account
                    - app
                    - permissions
                    - expiresAt
                    - origin
                  properties:
                    id:
                      type: string
                    account:
                      type: string
                    app:
                      additionalProperties: false
                      type: object
                      required:
                        - name
                        - id
                        - vendor
                        - version
                      properties:
                        name:
                          type: string
                        id:
                          type: string
                        vendor:
                          type: string
                        version:
                          type: string
                    permissions:
                      type: array
                      items:
                        enum:
                          - LOW_LEVEL_API
                          - SAFE_DRIVE_ACCESS
                        type: string
                    expiresAt:
                      format: date-time
                      type: string
                    origin:
                      anyOf:
                        - type: string
                        - type: "null"
        "400":
          description: Bad input, or an operation that the rules refuse
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: A token is missing, or is not live
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /_admin/auth-requests/{id}:
    post:
      operationId: post_admin_auth_requests_by_id
      summary: Approve or deny a waiting authorisation
      tags:
        - Admin
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required:
                - approve
              properties:
                approve:
                  type: boolean
      parameters:
        - schema:
            type: string
          in: path
          name: id
          required: true
          description: The request's id
      security:
        - {}
        - adminToken: []
      responses:
        "200":
          description: Done
          content:
            text/plain:
              schema:
                type: string
                enum:
                  - OK
        "400":
          description: Bad input, or an operation that the rules refuse
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: A token is missing, or is not live
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /_admin/sessions:
    get:
      operationId: get_admin_sessions
      summary: List the live sessions, with their open handles
      tags:
        - Admin
      security:
        - {}
        - adminToken: []
      responses:
        "200":
          description: Done
          content:
            application/json:
              schema:
                type: array
                items:
                  additionalProperties: false
                  type: object
                  required:
                    - id
                    - account
                    - app
                    - permissions
                    - expiresAt
                    - handles
                  properties:
                    id:
                      type: string
                    account:
                      type: string
                    app:
                      additionalProperties: false
                      type: object
                      required:
                        - name
                        - id
                        - vendor
                        - version
                      properties:
                        name:
                          type: string
                        id:
                          type: string
                        vendor:
                          type: string
                        version:
                          type: string
                    permissions:
                      type: array
                      items:
                        enum:
                          - LOW_LEVEL_API
                          - SAFE_DRIVE_ACCESS
                        type: string
                    expiresAt:
                      format: date-time
                      type: string
                    handles:
                      description: Open handles by kind; a kind with none is left out
                      type: object
                      additionalProperties:
                        type: integer
        "400":
          description: Bad input, or an operation that the rules refuse
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: A token is missing, or is not live
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /_admin/sessions/{id}:
    delete:
      operationId: delete_admin_sessions_by_id
      summary: Revoke a session
      tags:
        - Admin
      parameters:
        - schema:
            type: string
          in: path
          name: id
          required: true
          description: The session's id
      security:
        - {}
        - adminToken: []
      responses:
        "200":
          description: Done
          content:
            text/plain:
              schema:
                type: string
                enum:
                  - OK
        "400":
          description: Bad input, or an operation that the rules refuse
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: A token is missing, or is not live
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /_admin/requests:
    get:
      operationId: get_admin_requests
      summary: List those of the latest 1,000 requests that match, oldest first
      tags:
        - Admin
      parameters:
        - schema:
            type: string
          in: query
          name: method
          required: false
          description: Only requests of this method
        - schema:
            type: string
          in: query
          name: path
          required: false
          description: Only paths that start with this, in which `*` stands for any part
        - schema:
            type: string
          in: query
          name: account
          required: false
          description: Only the requests of this account
        - schema:
            type: integer
          in: query
          name: status
          required: false
          description: Only requests that got this status
        - schema:
            enum:
              - "true"
              - "false"
            type: string
            default: false
          in: query
          name: detailed
          required: false
          description: Adds each request's `query` and `record`
      security:
        - {}
        - adminToken: []
      responses:
        "200":
          description: Done
          content:
            application/json:
              schema:
                type: array
                items:
                  additionalProperties: false
                  type: object
                  required:
                    - time
                    - app
                    - account
                    - method
                    - path
                    - status
                    - errorCode
                    - detail
                    - durationMs
                  properties:
                    time:
                      format: date-time
                      type: string
                    app:
                      anyOf:
                        - type: string
                        - type: "null"
                    account:
                      anyOf:
                        - type: string
                        - type: "null"
                    method:
                      type: string
                    path:
                      type: string
                    status:
                      description: 0 if a fault dropped the connection
                      type: integer
                    errorCode:
                      anyOf:
                        - type: integer
                        - type: "null"
                    detail:
                      anyOf:
                        - type: string
                        - type: "null"
                    durationMs:
                      type: number
                    query:
                      type: string
                    record:
                      anyOf:
                        - additionalProperties: false
                          type: object
                          required:
                            - kind
                            - address
                            - typeTag
                          properties:
                            kind:
                              enum:
                                - structured
                                - public-appendable
                                - private-appendable
                                - mutable
                              type: string
                            address:
                              description: In URL-safe base64
                              type: string
                            typeTag:
                              anyOf:
                                - description: "An unsigned 64-bit integer: a number, or a decimal string past 2^53 - 1"
                                  anyOf:
                                    - minimum: 0
                                      type: integer
                                    - pattern: ^\d+$
                                      type: string
                                - type: "null"
                        - type: "null"
        "400":
          description: Bad input, or an operation that the rules refuse
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: A token is missing, or is not live
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
    delete:
      operationId: delete_admin_requests
      summary: Empty the journal of requests
      tags:
        - Admin
      security:
        - {}
        - adminToken: []
      responses:
        "200":
          description: Done
          content:
            text/plain:
              schema:
                type: string
                enum:
                  - OK
        "400":
          description: Bad input, or an operation that the rules refuse
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: A token is missing, or is not live
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /_admin/faults:
    get:
      operationId: get_admin_faults
      summary: List the faults that are still to happen
      tags:
        - Admin
      security:
        - {}
        - adminToken: []
      responses:
        "200":
          description: Done
          content:
            application/json:
              schema:
                type: array
                items:
                  additionalProperties: false
                  type: object
                  properties:
                    method:
                      type: string
                    path:
                      type: string
                    times:
                      type: integer
                    errorCode:
                      type: integer
                    delayMs:
                      type: integer
                    drop:
                      enum:
                        - before
                        - after
                      type: string
        "400":
          description: Bad input, or an operation that the rules refuse
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: A token is missing, or is not live
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
    post:
      operationId: post_admin_faults
      summary: Make matching requests fail, lag or lose their connection
      tags:
        - Admin
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              properties:
                method:
                  type: string
                path:
                  type: string
                times:
                  type: integer
                errorCode:
                  type: integer
                delayMs:
                  type: integer
                drop:
                  enum:
                    - before
                    - after
                  type: string
      security:
        - {}
        - adminToken: []
      responses:
        "200":
          description: Done
          content:
            application/json:
              schema:
                additionalProperties: false
                type: object
                properties:
                  method:
                    type: string
                  path:
                    type: string
                  times:
                    type: integer
                  errorCode:
                    type: integer
                  delayMs:
                    type: integer
                  drop:
                    enum:
                      - before
                      - after
                    type: string
        "400":
          description: Bad input, or an operation that the rules refuse
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: A token is missing, or is not live
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
    delete:
      operationId: delete_admin_faults
      summary: Remove every fault
      tags:
        - Admin
      security:
        - {}
        - adminToken: []
      responses:
        "200":
          description: Done
          content:
            text/plain:
              schema:
                type: string
                enum:
                  - OK
        "400":
          description: Bad input, or an operation that the rules refuse
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: A token is missing, or is not live
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /_admin/clock:
    post:
      operationId: post_admin_clock
      summary: Move expiry and timestamps on
      tags:
        - Admin
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required:
                - advanceSeconds
              properties:
                advanceSeconds:
                  type: number
      security:
        - {}
        - adminToken: []
      responses:
        "200":
          description: Done
          content:
            application/json:
              schema:
                additionalProperties: false
                type: object
                required:
                  - now
                properties:
                  now:
                    format: date-time
                    type: string
        "400":
          description: Bad input, or an operation that the rules refuse
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: A token is missing, or is not live
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /:
    get:
      operationId: get
      summary: Go to the console
      tags:
        - Admin
      security: []
      responses:
        "302":
          description: To `/_admin/`
        "400":
          description: Bad input, or an operation that the rules refuse
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: A token is missing, or is not live
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
    head:
      operationId: head
      summary: Go to the console
      tags:
        - Admin
      security: []
      responses:
        "302":
          description: To `/_admin/`
        "400":
          description: Bad input, or an operation that the rules refuse
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: A token is missing, or is not live
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /_admin:
    get:
      operationId: get_admin
      summary: Open the console
      tags:
        - Admin
      security: []
      responses:
        "200":
          description: The document
          content:
            text/html:
              schema:
                type: string
        "400":
          description: Bad input, or an operation that the rules refuse
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: A token is missing, or is not live
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
    head:
      operationId: head_admin
      summary: Open the console
      tags:
        - Admin
      security: []
      responses:
        "200":
          description: The document
          content:
            text/html:
              schema:
                type: string
        "400":
          description: Bad input, or an operation that the rules refuse
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: A token is missing, or is not live
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /_admin/console.js:
    get:
      operationId: get_admin_console_js
      summary: Get the console's script
      tags:
        - Admin
      security: []
      responses:
        "200":
          description: The document
          content:
            text/javascript:
              schema:
                type: string
        "400":
          description: Bad input, or an operation that the rules refuse
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: A token is missing, or is not live
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
    head:
      operationId: head_admin_console_js
      summary: Get the console's script
      tags:
        - Admin
      security: []
      responses:
        "200":
          description: The document
          content:
            text/javascript:
              schema:
                type: string
        "400":
          description: Bad input, or an operation that the rules refuse
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: A token is missing, or is not live
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /_admin/console.css:
    get:
      operationId: get_admin_console_css
      summary: Get the console's styles
      tags:
        - Admin
      security: []
      responses:
        "200":
          description: The document
          content:
            text/css:
              schema:
                type: string
        "400":
          description: Bad input, or an operation that the rules refuse
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: A token is missing, or is not live
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
    head:
      operationId: head_admin_console_css
      summary: Get the console's styles
      tags:
        - Admin
      security: []
      responses:
        "200":
          description: The document
          content:
            text/css:
              schema:
                type: string
        "400":
          description: Bad input, or an operation that the rules refuse
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: A token is missing, or is not live
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
  /_admin/reference.json:
    get:
      operationId: get_admin_reference_json
      summary: Get this description as the console's reference shows it
      tags:
        - Admin
      security: []
      responses:
        "200":
          description: Done
          content:
            application/json:
              schema:
                type: array
                items:
                  type: object
                  properties: {}
        "400":
          description: Bad input, or an operation that the rules refuse
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: A token is missing, or is not live
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
    head:
      operationId: head_admin_reference_json
      summary: Get this description as the console's reference shows it
      tags:
        - Admin
      security: []
      responses:
        "200":
          description: Done
          content:
            application/json:
              schema:
                type: array
                items:
                  type: object
                  properties: {}
        "400":
          description: Bad input, or an operation that the rules refuse
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        "401":
          description: A token is missing, or is not live
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
        default:
          description: Any other error
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
servers:
  - url: http://localhost:8100
  - url: http://api.safenet
tags:
  - name: Launcher
  - name: Authorisation
  - name: Data ids, ciphers and keys
  - name: Structured data
  - name: Appendable data
  - name: Immutable data
  - name: Files
  - name: Public names
  - name: Owners and signatures
  - name: Header style
  - name: v1
  - name: Mutable data
  - name: Admin
