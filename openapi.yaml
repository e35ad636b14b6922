openapi: 3.1.0
info:
  title: safe-launcher-emulator
  description: |-
    The SAFE Launcher API v0.6, and this emulator's additions to it.

    Every route also answers under `/0.5` and `/0.6`, with or without a trailing slash, and fixed words in a path ignore letter case. Request bodies are read whatever their `Content-Type`.

    A `Binary` body is sent and read as it is, and an `Ok` reply is plain text: neither is JSON.
  version: 0.1.0
  license:
    name: MIT
    identifier: MIT
servers:
  - url: http://127.0.0.1:8100
    description: A launcher on its default port
  - url: http://api.safenet
    description: The same launcher, as a proxy
tags:
  - name: Launcher
    description: What the launcher says about itself, and the scripts that connect a browser to it
  - name: Authorisation
    description: Getting, checking and ending a token
  - name: Data ids, ciphers and keys
    description: The handles that the other v0.6 routes take
  - name: Structured data
    description: Versioned records with owners, edited as drafts
  - name: Appendable data
    description: Lists that others may add to, edited as drafts
  - name: Immutable data
    description: Content of any size that never changes
  - name: Files
    description: The directories and files of an app, and of its account's drive
  - name: Public names
    description: Long names, and the services that publish directories under them
  - name: Owners and signatures
    description: Transferring a record, and collecting the signatures of several owners
  - name: Header style
    description: The first draft of v0.6, which passed options and handles in headers
  - name: v1
    description: Structured and appendable records by name, in one request each
  - name: Mutable data
    description: Records of entries, with permissions for each user
  - name: Admin
    description: "For the launcher's user and for tests: the store, sessions, faults and the console"
paths:
  /health:
    get:
      operationId: get_health
      tags:
        - Launcher
      summary: Check that the launcher and its store answer
      security:
        - {}
        - token: []
      responses:
        "200":
          $ref: "#/components/responses/Ok"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorised"
        default:
          $ref: "#/components/responses/OtherError"
    head:
      operationId: head_health
      tags:
        - Launcher
      summary: Check that the launcher and its store answer
      security:
        - {}
        - token: []
      responses:
        "200":
          description: "Done: the text `OK`, which is not JSON"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorised"
        default:
          $ref: "#/components/responses/OtherError"
  /openapi.yaml:
    get:
      operationId: get_openapi_yaml
      tags:
        - Launcher
      summary: This description of the API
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
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorised"
        default:
          $ref: "#/components/responses/OtherError"
  /pac-file:
    get:
      operationId: get_pac_file
      tags:
        - Launcher
      summary: A proxy script that sends `.safenet` to this launcher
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
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorised"
        default:
          $ref: "#/components/responses/OtherError"
  /safe.js:
    get:
      operationId: get_safe_js
      tags:
        - Launcher
      summary: The SAFE Browser's globals, for this launcher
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
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorised"
        default:
          $ref: "#/components/responses/OtherError"
  /client.js:
    get:
      operationId: get_client_js
      tags:
        - Launcher
      summary: The `/v1` client as an ES module, for this launcher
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
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorised"
        default:
          $ref: "#/components/responses/OtherError"
  /auth:
    post:
      operationId: post_auth
      tags:
        - Authorisation
      summary: Ask for a token
      security:
        - {}
        - token: []
      parameters:
        - name: Safe-Account
          in: header
          description: The account to act for; made on first use
          schema:
            type: string
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/AuthRequest"
            examples:
              AuthRequest:
                $ref: "#/components/examples/AuthRequest"
      responses:
        "200":
          description: Done
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Grant"
              examples:
                Grant:
                  $ref: "#/components/examples/Grant"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          description: The user denied it (text), or the origin is not trusted (JSON)
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Error"
            text/plain:
              schema:
                const: Unauthorised
                type: string
        "413":
          $ref: "#/components/responses/TooLarge"
        "415":
          $ref: "#/components/responses/UnsupportedMediaType"
        "429":
          $ref: "#/components/responses/TooManyRequests"
        default:
          $ref: "#/components/responses/OtherError"
    get:
      operationId: get_auth
      tags:
        - Authorisation
      summary: Check that a token is live
      security:
        - token: []
      responses:
        "200":
          $ref: "#/components/responses/Ok"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorised"
        default:
          $ref: "#/components/responses/OtherError"
    delete:
      operationId: delete_auth
      tags:
        - Authorisation
      summary: End the session, and free its handles
      security:
        - token: []
      responses:
        "200":
          $ref: "#/components/responses/Ok"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorised"
        default:
          $ref: "#/components/responses/OtherError"
  /data-id/structured-data:
    post:
      operationId: post_data_id_structured_data
      tags:
        - Data ids, ciphers and keys
      summary: Get the data id of a structured record, stored or not
      security:
        - {}
        - token: []
      parameters:
        - $ref: "#/components/parameters/TagTypeHeader"
        - $ref: "#/components/parameters/TypeTagHeader"
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/StructuredId"
            examples:
              StructuredId:
                $ref: "#/components/examples/StructuredId"
      responses:
        "200":
          $ref: "#/components/responses/Handle"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorised"
        "413":
          $ref: "#/components/responses/TooLarge"
        "415":
          $ref: "#/components/responses/UnsupportedMediaType"
        default:
          $ref: "#/components/responses/OtherError"
  /data-id/structuredData:
    post:
      operationId: post_data_id_structuredData
      tags:
        - Data ids, ciphers and keys
      summary: Get the data id of a structured record, stored or not
      security:
        - {}
        - token: []
      parameters:
        - $ref: "#/components/parameters/TagTypeHeader"
        - $ref: "#/components/parameters/TypeTagHeader"
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/StructuredId"
            examples:
              StructuredId:
                $ref: "#/components/examples/StructuredId"
      responses:
        "200":
          $ref: "#/components/responses/Handle"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorised"
        "413":
          $ref: "#/components/responses/TooLarge"
        "415":
          $ref: "#/components/responses/UnsupportedMediaType"
        default:
          $ref: "#/components/responses/OtherError"
  /data-id/appendable-data:
    post:
      operationId: post_data_id_appendable_data
      tags:
        - Data ids, ciphers and keys
      summary: Get the data id of an appendable record, stored or not
      security:
        - {}
        - token: []
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/AppendableId"
            examples:
              AppendableId:
                $ref: "#/components/examples/AppendableId"
      responses:
        "200":
          $ref: "#/components/responses/Handle"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorised"
        "413":
          $ref: "#/components/responses/TooLarge"
        "415":
          $ref: "#/components/responses/UnsupportedMediaType"
        default:
          $ref: "#/components/responses/OtherError"
  /data-id/appendableData:
    post:
      operationId: post_data_id_appendableData
      tags:
        - Data ids, ciphers and keys
      summary: Get the data id of an appendable record, stored or not
      security:
        - {}
        - token: []
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/AppendableId"
            examples:
              AppendableId:
                $ref: "#/components/examples/AppendableId"
      responses:
        "200":
          $ref: "#/components/responses/Handle"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorised"
        "413":
          $ref: "#/components/responses/TooLarge"
        "415":
          $ref: "#/components/responses/UnsupportedMediaType"
        default:
          $ref: "#/components/responses/OtherError"
  /data-id/{handleId}:
    get:
      operationId: get_data_id_by_handleId
      tags:
        - Data ids, ciphers and keys
      summary: Serialise a data id
      security:
        - token:
            - LOW_LEVEL_API
      parameters:
        - name: handleId
          in: path
          description: "A handle: data id"
          required: true
          schema:
            type: integer
      responses:
        "200":
          $ref: "#/components/responses/Serialised"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorised"
        "403":
          $ref: "#/components/responses/Forbidden"
        default:
          $ref: "#/components/responses/OtherError"
    delete:
      operationId: delete_data_id_by_handleId
      tags:
        - Data ids, ciphers and keys
      summary: Drop the data id handle
      security:
        - {}
        - token: []
      parameters:
        - name: handleId
          in: path
          description: "A handle: data id"
          required: true
          schema:
            type: integer
      responses:
        "200":
          $ref: "#/components/responses/Ok"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorised"
        default:
          $ref: "#/components/responses/OtherError"
  /data-id/serialise/{handleId}:
    get:
      operationId: get_data_id_serialise_by_handleId
      tags:
        - Data ids, ciphers and keys
      summary: Serialise a data id
      security:
        - token:
            - LOW_LEVEL_API
      parameters:
        - name: handleId
          in: path
          description: "A handle: data id"
          required: true
          schema:
            type: integer
      responses:
        "200":
          $ref: "#/components/responses/Serialised"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorised"
        "403":
          $ref: "#/components/responses/Forbidden"
        default:
          $ref: "#/components/responses/OtherError"
  /data-id:
    post:
      operationId: post_data_id
      tags:
        - Data ids, ciphers and keys
      summary: Deserialise a data id
      security:
        - {}
        - token: []
      requestBody:
        required: true
        content:
          application/octet-stream:
            schema:
              $ref: "#/components/schemas/Binary"
      responses:
        "200":
          $ref: "#/components/responses/Handle"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorised"
        "413":
          $ref: "#/components/responses/TooLarge"
        "415":
          $ref: "#/components/responses/UnsupportedMediaType"
        default:
          $ref: "#/components/responses/OtherError"
  /data-id/deserialise:
    post:
      operationId: post_data_id_deserialise
      tags:
        - Data ids, ciphers and keys
      summary: Deserialise a data id
      security:
        - {}
        - token: []
      requestBody:
        required: true
        content:
          application/octet-stream:
            schema:
              $ref: "#/components/schemas/Binary"
      responses:
        "200":
          $ref: "#/components/responses/Handle"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorised"
        "413":
          $ref: "#/components/responses/TooLarge"
        "415":
          $ref: "#/components/responses/UnsupportedMediaType"
        default:
          $ref: "#/components/responses/OtherError"
  /dataId/{handleId}:
    delete:
      operationId: delete_dataId_by_handleId
      tags:
        - Data ids, ciphers and keys
      summary: Drop the data id handle
      security:
        - {}
        - token: []
      parameters:
        - name: handleId
          in: path
          description: "A handle: data id"
          required: true
          schema:
            type: integer
      responses:
        "200":
          $ref: "#/components/responses/Ok"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorised"
        default:
          $ref: "#/components/responses/OtherError"
  /cipher-opts/PLAIN:
    get:
      operationId: get_cipher_opts_PLAIN
      tags:
        - Data ids, ciphers and keys
      summary: Get the cipher option that encrypts nothing
      security:
        - {}
        - token: []
      responses:
        "200":
          $ref: "#/components/responses/Handle"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorised"
        default:
          $ref: "#/components/responses/OtherError"
  /cipher-opts/PLAIN/{encryptKeyHandle}:
    get:
      operationId: get_cipher_opts_PLAIN_by_encryptKeyHandle
      tags:
        - Data ids, ciphers and keys
      summary: Get the cipher option that encrypts nothing
      security:
        - {}
        - token: []
      parameters:
        - name: encryptKeyHandle
          in: path
          description: Ignored
          required: true
          schema:
            type: string
      responses:
        "200":
          $ref: "#/components/responses/Handle"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorised"
        default:
          $ref: "#/components/responses/OtherError"
  /cipher-opts/{type}:
    get:
      operationId: get_cipher_opts_by_type
      tags:
        - Data ids, ciphers and keys
      summary: Get a cipher option that encrypts
      security:
        - token:
            - LOW_LEVEL_API
      parameters:
        - name: type
          in: path
          description: "`ASYMMETRIC` needs the key"
          required: true
          schema:
            enum:
              - PLAIN
              - SYMMETRIC
              - ASYMMETRIC
            type: string
      responses:
        "200":
          $ref: "#/components/responses/Handle"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorised"
        "403":
          $ref: "#/components/responses/Forbidden"
        default:
          $ref: "#/components/responses/OtherError"
    delete:
      operationId: delete_cipher_opts_by_type
      tags:
        - Data ids, ciphers and keys
      summary: Drop the cipher option handle
      security:
        - {}
        - token: []
      parameters:
        - name: type
          in: path
          description: "A handle: cipher option"
          required: true
          schema:
            type: integer
      responses:
        "200":
          $ref: "#/components/responses/Ok"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorised"
        default:
          $ref: "#/components/responses/OtherError"
  /cipher-opts/{type}/{encryptKeyHandle}:
    get:
      operationId: get_cipher_opts_by_type_by_encryptKeyHandle
      tags:
        - Data ids, ciphers and keys
      summary: Get a cipher option that encrypts
      security:
        - token:
            - LOW_LEVEL_API
      parameters:
        - name: type
          in: path
          description: "`ASYMMETRIC` needs the key"
          required: true
          schema:
            enum:
              - PLAIN
              - SYMMETRIC
              - ASYMMETRIC
            type: string
        - name: encryptKeyHandle
          in: path
          description: "A handle: encryption key"
          required: true
          schema:
            type: integer
      responses:
        "200":
          $ref: "#/components/responses/Handle"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorised"
        "403":
          $ref: "#/components/responses/Forbidden"
        default:
          $ref: "#/components/responses/OtherError"
  /sign-key:
    get:
      operationId: get_sign_key
      tags:
        - Data ids, ciphers and keys
      summary: Get the account's main signing key
      security:
        - token:
            - LOW_LEVEL_API
      responses:
        "200":
          $ref: "#/components/responses/Handle"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorised"
        "403":
          $ref: "#/components/responses/Forbidden"
        default:
          $ref: "#/components/responses/OtherError"
    post:
      operationId: post_sign_key
      tags:
        - Data ids, ciphers and keys
      summary: Make a signing key that the app keeps, and that nothing links to the account
      security:
        - token:
            - LOW_LEVEL_API
      responses:
        "200":
          $ref: "#/components/responses/KeptKey"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorised"
        "403":
          $ref: "#/components/responses/Forbidden"
        default:
          $ref: "#/components/responses/OtherError"
  /sign-key/serialise/{handleId}:
    get:
      operationId: get_sign_key_serialise_by_handleId
      tags:
        - Data ids, ciphers and keys
      summary: Serialise a signing key, to its 32 raw bytes
      security:
        - token:
            - LOW_LEVEL_API
      parameters:
        - name: handleId
          in: path
          description: "A handle: signing key"
          required: true
          schema:
            type: integer
      responses:
        "200":
          $ref: "#/components/responses/Serialised"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorised"
        "403":
          $ref: "#/components/responses/Forbidden"
        default:
          $ref: "#/components/responses/OtherError"
  /sign-key/deserialise:
    post:
      operationId: post_sign_key_deserialise
      tags:
        - Data ids, ciphers and keys
      summary: Deserialise a signing key
      security:
        - token:
            - LOW_LEVEL_API
      requestBody:
        required: true
        content:
          application/octet-stream:
            schema:
              $ref: "#/components/schemas/Binary"
      responses:
        "200":
          $ref: "#/components/responses/Handle"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorised"
        "403":
          $ref: "#/components/responses/Forbidden"
        "413":
          $ref: "#/components/responses/TooLarge"
        "415":
          $ref: "#/components/responses/UnsupportedMediaType"
        default:
          $ref: "#/components/responses/OtherError"
  /sign-key/{handleId}:
    delete:
      operationId: delete_sign_key_by_handleId
      tags:
        - Data ids, ciphers and keys
      summary: Drop the signing key handle
      security:
        - token:
            - LOW_LEVEL_API
      parameters:
        - name: handleId
          in: path
          description: "A handle: signing key"
          required: true
          schema:
            type: integer
      responses:
        "200":
          $ref: "#/components/responses/Ok"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorised"
        "403":
          $ref: "#/components/responses/Forbidden"
        default:
          $ref: "#/components/responses/OtherError"
  /appendable-data/sign-key/{handleId}:
    delete:
      operationId: delete_appendable_data_sign_key_by_handleId
      tags:
        - Data ids, ciphers and keys
      summary: Drop the signing key handle
      security:
        - token:
            - LOW_LEVEL_API
      parameters:
        - name: handleId
          in: path
          description: "A handle: signing key"
          required: true
          schema:
            type: integer
      responses:
        "200":
          $ref: "#/components/responses/Ok"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorised"
        "403":
          $ref: "#/components/responses/Forbidden"
        default:
          $ref: "#/components/responses/OtherError"
  /appendable-data/encrypt-key:
    post:
      operationId: post_appendable_data_encrypt_key
      tags:
        - Data ids, ciphers and keys
      summary: Make a box key that the app keeps, and that nothing links to the account
      security:
        - token:
            - LOW_LEVEL_API
      responses:
        "200":
          $ref: "#/components/responses/KeptKey"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorised"
        "403":
          $ref: "#/components/responses/Forbidden"
        default:
          $ref: "#/components/responses/OtherError"
  /appendable-data/encrypt-key/{handleId}:
    delete:
      operationId: delete_appendable_data_encrypt_key_by_handleId
      tags:
        - Data ids, ciphers and keys
      summary: Drop the encryption key handle
      security:
        - token:
            - LOW_LEVEL_API
      parameters:
        - name: handleId
          in: path
          description: "A handle: encryption key"
          required: true
          schema:
            type: integer
      responses:
        "200":
          $ref: "#/components/responses/Ok"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorised"
        "403":
          $ref: "#/components/responses/Forbidden"
        default:
          $ref: "#/components/responses/OtherError"
    get:
      operationId: get_appendable_data_encrypt_key_by_handleId
      tags:
        - Appendable data
      summary: Get the box key that a private record's items are sealed to
      security:
        - token:
            - LOW_LEVEL_API
      parameters:
        - name: handleId
          in: path
          description: "A handle: appendable data"
          required: true
          schema:
            type: integer
      responses:
        "200":
          $ref: "#/components/responses/Handle"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorised"
        "403":
          $ref: "#/components/responses/Forbidden"
        default:
          $ref: "#/components/responses/OtherError"
    put:
      operationId: put_appendable_data_encrypt_key_by_handleId
      tags:
        - Appendable data
      summary: Stage the box key that future items are sealed to
      security:
        - token:
            - LOW_LEVEL_API
      parameters:
        - name: handleId
          in: path
          description: "A handle: appendable data"
          required: true
          schema:
            type: integer
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/NewEncryptKey"
            examples:
              NewEncryptKey:
                $ref: "#/components/examples/NewEncryptKey"
      responses:
        "200":
          $ref: "#/components/responses/Ok"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorised"
        "403":
          $ref: "#/components/responses/Forbidden"
        "413":
          $ref: "#/components/responses/TooLarge"
        "415":
          $ref: "#/components/responses/UnsupportedMediaType"
        default:
          $ref: "#/components/responses/OtherError"
  /structured-data:
    post:
      operationId: post_structured_data
      tags:
        - Structured data
      summary: Make an unsaved draft
      security:
        - token:
            - LOW_LEVEL_API
      parameters:
        - $ref: "#/components/parameters/TagTypeHeader"
        - $ref: "#/components/parameters/TypeTagHeader"
        - $ref: "#/components/parameters/EncryptionHeader"
        - $ref: "#/components/parameters/EncryptKeyHandleHeader"
        - $ref: "#/components/parameters/EncryptToHeader"
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/NewStructuredData"
            examples:
              NewStructuredData:
                $ref: "#/components/examples/NewStructuredData"
      responses:
        "200":
          $ref: "#/components/responses/Handle"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorised"
        "403":
          $ref: "#/components/responses/Forbidden"
        "413":
          $ref: "#/components/responses/TooLarge"
        "415":
          $ref: "#/components/responses/UnsupportedMediaType"
        default:
          $ref: "#/components/responses/OtherError"
  /structured-data/{handleId}:
    put:
      operationId: put_structured_data_by_handleId
      tags:
        - Structured data
      summary: Save the draft for the first time
      description: On a handle that came in a `Handle-Id` header, this saves the body as the next version instead.
      security:
        - token:
            - LOW_LEVEL_API
      parameters:
        - name: handleId
          in: path
          description: "A handle: structured data"
          required: true
          schema:
            type: integer
        - $ref: "#/components/parameters/EncryptionHeader"
        - $ref: "#/components/parameters/EncryptKeyHandleHeader"
        - $ref: "#/components/parameters/EncryptToHeader"
      requestBody:
        required: false
        content:
          application/octet-stream:
            schema:
              $ref: "#/components/schemas/Binary"
      responses:
        "200":
          $ref: "#/components/responses/Ok"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorised"
        "403":
          $ref: "#/components/responses/Forbidden"
        "404":
          $ref: "#/components/responses/NotFound"
        "413":
          $ref: "#/components/responses/TooLarge"
        "415":
          $ref: "#/components/responses/UnsupportedMediaType"
        default:
          $ref: "#/components/responses/OtherError"
    patch:
      operationId: patch_structured_data_by_handleId
      tags:
        - Structured data
      summary: Set the draft's content, which for type tag 501 adds a data version
      security:
        - token:
            - LOW_LEVEL_API
      parameters:
        - name: handleId
          in: path
          description: "A handle: structured data"
          required: true
          schema:
            type: integer
        - $ref: "#/components/parameters/EncryptionHeader"
        - $ref: "#/components/parameters/EncryptKeyHandleHeader"
        - $ref: "#/components/parameters/EncryptToHeader"
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/NewContent"
            examples:
              NewContent:
                $ref: "#/components/examples/NewContent"
      responses:
        "200":
          $ref: "#/components/responses/Ok"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorised"
        "403":
          $ref: "#/components/responses/Forbidden"
        "404":
          $ref: "#/components/responses/NotFound"
        "413":
          $ref: "#/components/responses/TooLarge"
        "415":
          $ref: "#/components/responses/UnsupportedMediaType"
        default:
          $ref: "#/components/responses/OtherError"
    post:
      operationId: post_structured_data_by_handleId
      tags:
        - Structured data
      summary: Sign and save the draft as the next version
      description: Given a name, this creates a record from the body instead, and sends its handle in `Handle-Id`.
      security:
        - token:
            - LOW_LEVEL_API
      parameters:
        - name: handleId
          in: path
          description: A handle, or in the header style a 32-byte name in base64
          required: true
          schema:
            anyOf:
              - type: integer
              - type: string
        - $ref: "#/components/parameters/TagTypeHeader"
        - $ref: "#/components/parameters/TypeTagHeader"
        - $ref: "#/components/parameters/EncryptionHeader"
        - $ref: "#/components/parameters/EncryptKeyHandleHeader"
        - $ref: "#/components/parameters/EncryptToHeader"
      requestBody:
        required: false
        content:
          application/octet-stream:
            schema:
              $ref: "#/components/schemas/Binary"
      responses:
        "200":
          $ref: "#/components/responses/OkWithHandleId"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorised"
        "403":
          $ref: "#/components/responses/Forbidden"
        "404":
          $ref: "#/components/responses/NotFound"
        "413":
          $ref: "#/components/responses/TooLarge"
        "415":
          $ref: "#/components/responses/UnsupportedMediaType"
        default:
          $ref: "#/components/responses/OtherError"
    delete:
      operationId: delete_structured_data_by_handleId
      tags:
        - Structured data
      summary: Delete the record
      security:
        - token:
            - LOW_LEVEL_API
      parameters:
        - name: handleId
          in: path
          description: "A handle: structured data"
          required: true
          schema:
            type: integer
      responses:
        "200":
          $ref: "#/components/responses/Ok"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorised"
        "403":
          $ref: "#/components/responses/Forbidden"
        "404":
          $ref: "#/components/responses/NotFound"
        default:
          $ref: "#/components/responses/OtherError"
    get:
      operationId: get_structured_data_by_handleId
      tags:
        - Structured data
      summary: Read the draft's content
      security:
        - {}
        - token: []
      parameters:
        - name: handleId
          in: path
          description: "A handle: structured data"
          required: true
          schema:
            type: integer
      responses:
        "200":
          $ref: "#/components/responses/WholeContent"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorised"
        "404":
          $ref: "#/components/responses/NotFound"
        default:
          $ref: "#/components/responses/OtherError"
    head:
      operationId: head_structured_data_by_handleId
      tags:
        - Header style
      summary: Get the draft's metadata as headers
      security:
        - {}
        - token: []
      parameters:
        - name: handleId
          in: path
          description: "A handle: structured data"
          required: true
          schema:
            type: integer
      responses:
        "200":
          $ref: "#/components/responses/HeadOfOkWithVersionsLength"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorised"
        default:
          $ref: "#/components/responses/OtherError"
  /structured-data/unclaim/{handleId}:
    delete:
      operationId: delete_structured_data_unclaim_by_handleId
      tags:
        - Structured data
      summary: Empty the record, and give it to no owner for ever
      security:
        - token:
            - LOW_LEVEL_API
      parameters:
        - name: handleId
          in: path
          description: "A handle: structured data"
          required: true
          schema:
            type: integer
      responses:
        "200":
          $ref: "#/components/responses/Ok"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorised"
        "403":
          $ref: "#/components/responses/Forbidden"
        "404":
          $ref: "#/components/responses/NotFound"
        default:
          $ref: "#/components/responses/OtherError"
  /structured-data/{handleId}/{dataVersion}:
    get:
      operationId: get_structured_data_by_handleId_by_dataVersion
      tags:
        - Structured data
      summary: Read the draft's content
      security:
        - {}
        - token: []
      parameters:
        - name: handleId
          in: path
          description: "A handle: structured data"
          required: true
          schema:
            type: integer
        - name: dataVersion
          in: path
          description: For type tag 501; not a number means the latest
          required: true
          schema:
            anyOf:
              - type: integer
              - type: string
      responses:
        "200":
          $ref: "#/components/responses/WholeContent"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorised"
        "404":
          $ref: "#/components/responses/NotFound"
        default:
          $ref: "#/components/responses/OtherError"
  /structured-data/metadata/{handleId}:
    get:
      operationId: get_structured_data_metadata_by_handleId
      tags:
        - Structured data
      summary: Get the draft's metadata
      security:
        - {}
        - token: []
      parameters:
        - name: handleId
          in: path
          description: "A handle: structured data"
          required: true
          schema:
            type: integer
      responses:
        "200":
          description: Done
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/StructuredMetadata"
              examples:
                StructuredMetadata:
                  $ref: "#/components/examples/StructuredMetadata"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorised"
        default:
          $ref: "#/components/responses/OtherError"
  /structured-data/handle/{dataIdHandle}:
    get:
      operationId: get_structured_data_handle_by_dataIdHandle
      tags:
        - Structured data
      summary: Fetch a record into a new draft
      security:
        - {}
        - token: []
      parameters:
        - name: dataIdHandle
          in: path
          description: "A handle: data id"
          required: true
          schema:
            type: integer
      responses:
        "200":
          $ref: "#/components/responses/StructuredDraft"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorised"
        "404":
          $ref: "#/components/responses/NotFound"
        default:
          $ref: "#/components/responses/OtherError"
    delete:
      operationId: delete_structured_data_handle_by_dataIdHandle
      tags:
        - Structured data
      summary: Drop the structured data handle
      security:
        - {}
        - token: []
      parameters:
        - name: dataIdHandle
          in: path
          description: "A handle: structured data"
          required: true
          schema:
            type: integer
      responses:
        "200":
          $ref: "#/components/responses/Ok"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorised"
        default:
          $ref: "#/components/responses/OtherError"
    head:
      operationId: head_structured_data_handle_by_dataIdHandle
      tags:
        - Header style
      summary: Fetch a record by name
      security:
        - {}
        - token: []
      parameters:
        - name: dataIdHandle
          in: path
          description: 32 bytes in base64, whose `/` may be raw
          required: true
          schema:
            $ref: "#/components/schemas/Base64"
        - $ref: "#/components/parameters/TagTypeHeader"
        - $ref: "#/components/parameters/TypeTagHeader"
      responses:
        "200":
          description: "Done: the text `OK`, which is not JSON"
          headers:
            Handle-Id:
              description: A new handle
              schema:
                type: string
            Is-Owner:
              description: Whether the caller holds an owner key
              schema:
                type: string
            Version:
              description: The record's version
              schema:
                type: string
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorised"
        "404":
          $ref: "#/components/responses/NotFound"
        default:
          $ref: "#/components/responses/OtherError"
  /structured-data/data-id/{handleId}:
    get:
      operationId: get_structured_data_data_id_by_handleId
      tags:
        - Structured data
      summary: Get the record's data id
      security:
        - {}
        - token: []
      parameters:
        - name: handleId
          in: path
          description: "A handle: structured data"
          required: true
          schema:
            type: integer
      responses:
        "200":
          $ref: "#/components/responses/Handle"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorised"
        default:
          $ref: "#/components/responses/OtherError"
  /structured-data/validate-size/{handleId}:
    get:
      operationId: get_structured_data_validate_size_by_handleId
      tags:
        - Structured data
      summary: Check that the draft would fit, once signed
      security:
        - {}
        - token: []
      parameters:
        - name: handleId
          in: path
          description: "A handle: structured data"
          required: true
          schema:
            type: integer
      responses:
        "200":
          $ref: "#/components/responses/SizeCheck"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorised"
        default:
          $ref: "#/components/responses/OtherError"
  /structured-data/serialise/{handleId}:
    get:
      operationId: get_structured_data_serialise_by_handleId
      tags:
        - Structured data
      summary: Serialise the draft, with any staged transfer and pending signatures
      security:
        - {}
        - token: []
      parameters:
        - name: handleId
          in: path
          description: "A handle: structured data"
          required: true
          schema:
            type: integer
      responses:
        "200":
          $ref: "#/components/responses/Serialised"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorised"
        default:
          $ref: "#/components/responses/OtherError"
  /structured-data/deserialise:
    post:
      operationId: post_structured_data_deserialise
      tags:
        - Structured data
      summary: Deserialise a draft. Nothing about it is checked until it is saved
      security:
        - {}
        - token: []
      requestBody:
        required: true
        content:
          application/octet-stream:
            schema:
              $ref: "#/components/schemas/Binary"
      responses:
        "200":
          $ref: "#/components/responses/StructuredDraft"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorised"
        "413":
          $ref: "#/components/responses/TooLarge"
        "415":
          $ref: "#/components/responses/UnsupportedMediaType"
        default:
          $ref: "#/components/responses/OtherError"
  /appendable-data:
    post:
      operationId: post_appendable_data
      tags:
        - Appendable data
      summary: Make an unsaved draft
      security:
        - token:
            - LOW_LEVEL_API
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/NewAppendableData"
            examples:
              NewAppendableData:
                $ref: "#/components/examples/NewAppendableData"
      responses:
        "200":
          $ref: "#/components/responses/Handle"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorised"
        "403":
          $ref: "#/components/responses/Forbidden"
        "413":
          $ref: "#/components/responses/TooLarge"
        "415":
          $ref: "#/components/responses/UnsupportedMediaType"
        default:
          $ref: "#/components/responses/OtherError"
  /appendable-data/{handleId}:
    put:
      operationId: put_appendable_data_by_handleId
      tags:
        - Appendable data
      summary: Save the draft for the first time
      security:
        - token:
            - LOW_LEVEL_API
      parameters:
        - name: handleId
          in: path
          description: "A handle: appendable data"
          required: true
          schema:
            type: integer
      responses:
        "200":
          $ref: "#/components/responses/Ok"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorised"
        "403":
          $ref: "#/components/responses/Forbidden"
        default:
          $ref: "#/components/responses/OtherError"
    post:
      operationId: post_appendable_data_by_handleId
      tags:
        - Appendable data
      summary: Sign and save the draft as the next version
      description: Given a name, this creates a record from the body instead, and sends its handle in `Handle-Id`.
      security:
        - token:
            - LOW_LEVEL_API
      parameters:
        - name: handleId
          in: path
          description: A handle, or in the header style a 32-byte name in base64
          required: true
          schema:
            anyOf:
              - type: integer
              - type: string
      requestBody:
        required: false
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/AppendableOptions"
            examples:
              AppendableOptions:
                $ref: "#/components/examples/AppendableOptions"
      responses:
        "200":
          $ref: "#/components/responses/OkWithHandleId"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorised"
        "403":
          $ref: "#/components/responses/Forbidden"
        "404":
          $ref: "#/components/responses/NotFound"
        "413":
          $ref: "#/components/responses/TooLarge"
        "415":
          $ref: "#/components/responses/UnsupportedMediaType"
        default:
          $ref: "#/components/responses/OtherError"
    delete:
      operationId: delete_appendable_data_by_handleId
      tags:
        - Appendable data
      summary: Move items to the deleted items
      security:
        - token:
            - LOW_LEVEL_API
      parameters:
        - name: handleId
          in: path
          description: "A handle: appendable data"
          required: true
          schema:
            type: integer
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/Indexes"
            examples:
              Indexes:
                $ref: "#/components/examples/Indexes"
      responses:
        "200":
          $ref: "#/components/responses/Ok"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorised"
        "403":
          $ref: "#/components/responses/Forbidden"
        "413":
          $ref: "#/components/responses/TooLarge"
        "415":
          $ref: "#/components/responses/UnsupportedMediaType"
        default:
          $ref: "#/components/responses/OtherError"
  /appendable-data/{handleId}/{dataIdHandle}:
    put:
      operationId: put_appendable_data_by_handleId_by_dataIdHandle
      tags:
        - Appendable data
      summary: Append a data id, in the store at once
      security:
        - token:
            - LOW_LEVEL_API
      parameters:
        - name: handleId
          in: path
          description: "A handle: appendable data"
          required: true
          schema:
            type: integer
        - name: dataIdHandle
          in: path
          description: "A handle: data id"
          required: true
          schema:
            type: integer
        - $ref: "#/components/parameters/SignKeyHeader"
      responses:
        "200":
          $ref: "#/components/responses/Ok"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorised"
        "403":
          $ref: "#/components/responses/Forbidden"
        "404":
          $ref: "#/components/responses/NotFound"
        default:
          $ref: "#/components/responses/OtherError"
    get:
      operationId: get_appendable_data_by_handleId_by_dataIdHandle
      tags:
        - Appendable data
      summary: Get the data id of an item
      security:
        - {}
        - token: []
      parameters:
        - name: handleId
          in: path
          description: "A handle: appendable data"
          required: true
          schema:
            type: integer
        - name: dataIdHandle
          in: path
          description: A position in the list, from 0
          required: true
          schema:
            type: integer
      responses:
        "200":
          $ref: "#/components/responses/Handle"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorised"
        default:
          $ref: "#/components/responses/OtherError"
    delete:
      operationId: delete_appendable_data_by_handleId_by_dataIdHandle
      tags:
        - Appendable data
      summary: Move an item to the deleted items
      security:
        - token:
            - LOW_LEVEL_API
      parameters:
        - name: handleId
          in: path
          description: "A handle: appendable data"
          required: true
          schema:
            type: integer
        - name: dataIdHandle
          in: path
          description: A position in the list, from 0
          required: true
          schema:
            type: integer
      responses:
        "200":
          $ref: "#/components/responses/Ok"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorised"
        "403":
          $ref: "#/components/responses/Forbidden"
        default:
          $ref: "#/components/responses/OtherError"
  /appendable-data/metadata/{handleId}:
    get:
      operationId: get_appendable_data_metadata_by_handleId
      tags:
        - Appendable data
      summary: Get the draft's metadata
      security:
        - {}
        - token: []
      parameters:
        - name: handleId
          in: path
          description: "A handle: appendable data"
          required: true
          schema:
            type: integer
      responses:
        "200":
          description: Done
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/AppendableMetadata"
              examples:
                AppendableMetadata:
                  $ref: "#/components/examples/AppendableMetadata"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorised"
        default:
          $ref: "#/components/responses/OtherError"
  /appendable-data/sign-key/{handleId}/{index}:
    get:
      operationId: get_appendable_data_sign_key_by_handleId_by_index
      tags:
        - Appendable data
      summary: Get the key that appended an item
      security:
        - token:
            - LOW_LEVEL_API
      parameters:
        - name: handleId
          in: path
          description: "A handle: appendable data"
          required: true
          schema:
            type: integer
        - name: index
          in: path
          description: A position in the list, from 0
          required: true
          schema:
            type: integer
      responses:
        "200":
          $ref: "#/components/responses/Handle"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorised"
        "403":
          $ref: "#/components/responses/Forbidden"
        default:
          $ref: "#/components/responses/OtherError"
  /appendable-data/deleted-data/{handleId}/{index}:
    get:
      operationId: get_appendable_data_deleted_data_by_handleId_by_index
      tags:
        - Appendable data
      summary: Get the data id of a deleted item
      security:
        - {}
        - token: []
      parameters:
        - name: handleId
          in: path
          description: "A handle: appendable data"
          required: true
          schema:
            type: integer
        - name: index
          in: path
          description: A position in the list, from 0
          required: true
          schema:
            type: integer
      responses:
        "200":
          $ref: "#/components/responses/Handle"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorised"
        default:
          $ref: "#/components/responses/OtherError"
    delete:
      operationId: delete_appendable_data_deleted_data_by_handleId_by_index
      tags:
        - Appendable data
      summary: Forget a deleted item
      security:
        - token:
            - LOW_LEVEL_API
      parameters:
        - name: handleId
          in: path
          description: "A handle: appendable data"
          required: true
          schema:
            type: integer
        - name: index
          in: path
          description: A position in the list, from 0
          required: true
          schema:
            type: integer
      responses:
        "200":
          $ref: "#/components/responses/Ok"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorised"
        "403":
          $ref: "#/components/responses/Forbidden"
        default:
          $ref: "#/components/responses/OtherError"
  /appendable-data/sign-key/deleted-data/{handleId}/{index}:
    get:
      operationId: get_appendable_data_sign_key_deleted_data_by_handleId_by_index
      tags:
        - Appendable data
      summary: Get the key that appended a deleted item
      security:
        - token:
            - LOW_LEVEL_API
      parameters:
        - name: handleId
          in: path
          description: "A handle: appendable data"
          required: true
          schema:
            type: integer
        - name: index
          in: path
          description: A position in the list, from 0
          required: true
          schema:
            type: integer
      responses:
        "200":
          $ref: "#/components/responses/Handle"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorised"
        "403":
          $ref: "#/components/responses/Forbidden"
        default:
          $ref: "#/components/responses/OtherError"
  /appendable-data/filter/{handleId}/{index}:
    get:
      operationId: get_appendable_data_filter_by_handleId_by_index
      tags:
        - Appendable data
      summary: Get a key of the filter
      security:
        - token:
            - LOW_LEVEL_API
      parameters:
        - name: handleId
          in: path
          description: "A handle: appendable data"
          required: true
          schema:
            type: integer
        - name: index
          in: path
          description: A position in the list, from 0
          required: true
          schema:
            type: integer
      responses:
        "200":
          $ref: "#/components/responses/Handle"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorised"
        "403":
          $ref: "#/components/responses/Forbidden"
        default:
          $ref: "#/components/responses/OtherError"
  /appendable-data/handle/{dataIdHandle}:
    get:
      operationId: get_appendable_data_handle_by_dataIdHandle
      tags:
        - Appendable data
      summary: Fetch a record into a new draft
      security:
        - {}
        - token: []
      parameters:
        - name: dataIdHandle
          in: path
          description: "A handle: data id"
          required: true
          schema:
            type: integer
      responses:
        "200":
          $ref: "#/components/responses/AppendableDraft"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorised"
        "404":
          $ref: "#/components/responses/NotFound"
        default:
          $ref: "#/components/responses/OtherError"
    delete:
      operationId: delete_appendable_data_handle_by_dataIdHandle
      tags:
        - Appendable data
      summary: Drop the appendable data handle
      security:
        - {}
        - token: []
      parameters:
        - name: dataIdHandle
          in: path
          description: "A handle: appendable data"
          required: true
          schema:
            type: integer
      responses:
        "200":
          $ref: "#/components/responses/Ok"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorised"
        default:
          $ref: "#/components/responses/OtherError"
  /appendable-data/data-id/{handleId}:
    get:
      operationId: get_appendable_data_data_id_by_handleId
      tags:
        - Appendable data
      summary: Get the record's data id
      security:
        - {}
        - token: []
      parameters:
        - name: handleId
          in: path
          description: "A handle: appendable data"
          required: true
          schema:
            type: integer
      responses:
        "200":
          $ref: "#/components/responses/Handle"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorised"
        default:
          $ref: "#/components/responses/OtherError"
  /appendable-data/validate-size/{handleId}:
    get:
      operationId: get_appendable_data_validate_size_by_handleId
      tags:
        - Appendable data
      summary: Check that the draft would fit, once signed
      security:
        - {}
        - token: []
      parameters:
        - name: handleId
          in: path
          description: "A handle: appendable data"
          required: true
          schema:
            type: integer
      responses:
        "200":
          $ref: "#/components/responses/SizeCheck"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorised"
        default:
          $ref: "#/components/responses/OtherError"
  /appendable-data/serialise/{handleId}:
    get:
      operationId: get_appendable_data_serialise_by_handleId
      tags:
        - Appendable data
      summary: Serialise the draft, with any staged transfer and pending signatures
      security:
        - token:
            - LOW_LEVEL_API
      parameters:
        - name: handleId
          in: path
          description: "A handle: appendable data"
          required: true
          schema:
            type: integer
      responses:
        "200":
          $ref: "#/components/responses/Serialised"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorised"
        "403":
          $ref: "#/components/responses/Forbidden"
        default:
          $ref: "#/components/responses/OtherError"
  /appendable-data/deserialise:
    post:
      operationId: post_appendable_data_deserialise
      tags:
        - Appendable data
      summary: Deserialise a draft. Nothing about it is checked until it is saved
      security:
        - {}
        - token: []
      requestBody:
        required: true
        content:
          application/octet-stream:
            schema:
              $ref: "#/components/schemas/Binary"
      responses:
        "200":
          $ref: "#/components/responses/AppendableDraft"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorised"
        "413":
          $ref: "#/components/responses/TooLarge"
        "415":
          $ref: "#/components/responses/UnsupportedMediaType"
        default:
          $ref: "#/components/responses/OtherError"
  /appendable-data/clear-data/{handleId}:
    delete:
      operationId: delete_appendable_data_clear_data_by_handleId
      tags:
        - Appendable data
      summary: Move all items to the deleted items
      security:
        - token:
            - LOW_LEVEL_API
      parameters:
        - name: handleId
          in: path
          description: "A handle: appendable data"
          required: true
          schema:
            type: integer
      responses:
        "200":
          $ref: "#/components/responses/Ok"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorised"
        "403":
          $ref: "#/components/responses/Forbidden"
        default:
          $ref: "#/components/responses/OtherError"
  /appendable-data/restore/{handleId}/{index}:
    put:
      operationId: put_appendable_data_restore_by_handleId_by_index
      tags:
        - Appendable data
      summary: Move a deleted item back
      security:
        - token:
            - LOW_LEVEL_API
      parameters:
        - name: handleId
          in: path
          description: "A handle: appendable data"
          required: true
          schema:
            type: integer
        - name: index
          in: path
          description: A position in the list, from 0
          required: true
          schema:
            type: integer
      responses:
        "200":
          $ref: "#/components/responses/Ok"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorised"
        "403":
          $ref: "#/components/responses/Forbidden"
        default:
          $ref: "#/components/responses/OtherError"
  /appendable-data/deletedData/{handleId}:
    delete:
      operationId: delete_appendable_data_deletedData_by_handleId
      tags:
        - Appendable data
      summary: Forget deleted items
      security:
        - token:
            - LOW_LEVEL_API
      parameters:
        - name: handleId
          in: path
          description: "A handle: appendable data"
          required: true
          schema:
            type: integer
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/Indexes"
            examples:
              Indexes:
                $ref: "#/components/examples/Indexes"
      responses:
        "200":
          $ref: "#/components/responses/Ok"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorised"
        "403":
          $ref: "#/components/responses/Forbidden"
        "413":
          $ref: "#/components/responses/TooLarge"
        "415":
          $ref: "#/components/responses/UnsupportedMediaType"
        default:
          $ref: "#/components/responses/OtherError"
  /appendable-data/clear-deleted-data/{handleId}:
    delete:
      operationId: delete_appendable_data_clear_deleted_data_by_handleId
      tags:
        - Appendable data
      summary: Forget all deleted items
      security:
        - token:
            - LOW_LEVEL_API
      parameters:
        - name: handleId
          in: path
          description: "A handle: appendable data"
          required: true
          schema:
            type: integer
      responses:
        "200":
          $ref: "#/components/responses/Ok"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorised"
        "403":
          $ref: "#/components/responses/Forbidden"
        default:
          $ref: "#/components/responses/OtherError"
  /appendable-data/toggle-filter/{handleId}:
    put:
      operationId: put_appendable_data_toggle_filter_by_handleId
      tags:
        - Appendable data
      summary: Switch the filter's type, and empty it
      security:
        - token:
            - LOW_LEVEL_API
      parameters:
        - name: handleId
          in: path
          description: "A handle: appendable data"
          required: true
          schema:
            type: integer
      responses:
        "200":
          $ref: "#/components/responses/Ok"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorised"
        "403":
          $ref: "#/components/responses/Forbidden"
        default:
          $ref: "#/components/responses/OtherError"
  /appendable-data/filter/{handleId}:
    put:
      operationId: put_appendable_data_filter_by_handleId
      tags:
        - Appendable data
      summary: Add keys to the filter
      security:
        - token:
            - LOW_LEVEL_API
      parameters:
        - name: handleId
          in: path
          description: "A handle: appendable data"
          required: true
          schema:
            type: integer
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: array
              items:
                $ref: "#/components/schemas/KeyRef"
            examples:
              KeyRefList:
                $ref: "#/components/examples/KeyRefList"
      responses:
        "200":
          $ref: "#/components/responses/Ok"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorised"
        "403":
          $ref: "#/components/responses/Forbidden"
        "413":
          $ref: "#/components/responses/TooLarge"
        "415":
          $ref: "#/components/responses/UnsupportedMediaType"
        default:
          $ref: "#/components/responses/OtherError"
    delete:
      operationId: delete_appendable_data_filter_by_handleId
      tags:
        - Appendable data
      summary: Remove keys from the filter
      security:
        - token:
            - LOW_LEVEL_API
      parameters:
        - name: handleId
          in: path
          description: "A handle: appendable data"
          required: true
          schema:
            type: integer
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: array
              items:
                $ref: "#/components/schemas/KeyRef"
            examples:
              KeyRefList:
                $ref: "#/components/examples/KeyRefList"
      responses:
        "200":
          $ref: "#/components/responses/Ok"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorised"
        "403":
          $ref: "#/components/responses/Forbidden"
        "413":
          $ref: "#/components/responses/TooLarge"
        "415":
          $ref: "#/components/responses/UnsupportedMediaType"
        default:
          $ref: "#/components/responses/OtherError"
  /immutable-data/writer:
    get:
      operationId: get_immutable_data_writer
      tags:
        - Immutable data
      summary: Open a writer
      security:
        - token:
            - LOW_LEVEL_API
      responses:
        "200":
          $ref: "#/components/responses/Handle"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorised"
        "403":
          $ref: "#/components/responses/Forbidden"
        default:
          $ref: "#/components/responses/OtherError"
  /immutable-data/{handleId}:
    post:
      operationId: post_immutable_data_by_handleId
      tags:
        - Immutable data
      summary: Add the body to a writer
      security:
        - token:
            - LOW_LEVEL_API
      parameters:
        - name: handleId
          in: path
          description: "A handle: writer"
          required: true
          schema:
            type: integer
      requestBody:
        required: false
        content:
          application/octet-stream:
            schema:
              $ref: "#/components/schemas/Binary"
      responses:
        "200":
          $ref: "#/components/responses/Ok"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorised"
        "403":
          $ref: "#/components/responses/Forbidden"
        "413":
          $ref: "#/components/responses/TooLarge"
        "415":
          $ref: "#/components/responses/UnsupportedMediaType"
        default:
          $ref: "#/components/responses/OtherError"
    put:
      operationId: put_immutable_data_by_handleId
      tags:
        - Immutable data
      summary: Store what a writer holds, and get its data id
      security:
        - token:
            - LOW_LEVEL_API
      parameters:
        - name: handleId
          in: path
          description: "A handle: writer"
          required: true
          schema:
            type: integer
      responses:
        "200":
          $ref: "#/components/responses/Handle"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorised"
        "403":
          $ref: "#/components/responses/Forbidden"
        default:
          $ref: "#/components/responses/OtherError"
    get:
      operationId: get_immutable_data_by_handleId
      tags:
        - Immutable data
      summary: Read a reader's content
      security:
        - {}
        - token: []
      parameters:
        - name: handleId
          in: path
          description: "A handle: reader"
          required: true
          schema:
            type: integer
        - $ref: "#/components/parameters/RangeHeader"
      responses:
        "200":
          description: The content
          headers:
            Accept-Ranges:
              description: Always `bytes`
              schema:
                type: string
            Content-Range:
              description: The bytes that were sent, even on a 200
              schema:
                type: string
          content:
            application/octet-stream:
              schema:
                $ref: "#/components/schemas/Binary"
        "206":
          description: Part of the content
          headers:
            Accept-Ranges:
              description: Always `bytes`
              schema:
                type: string
            Content-Range:
              description: The bytes that were sent, even on a 200
              schema:
                type: string
          content:
            application/octet-stream:
              schema:
                $ref: "#/components/schemas/Binary"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorised"
        "404":
          $ref: "#/components/responses/NotFound"
        "416":
          $ref: "#/components/responses/RangeNotSatisfiable"
        default:
          $ref: "#/components/responses/OtherError"
    head:
      operationId: head_immutable_data_by_handleId
      tags:
        - Immutable data
      summary: Read a reader's content
      security:
        - {}
        - token: []
      parameters:
        - name: handleId
          in: path
          description: "A handle: reader"
          required: true
          schema:
            type: integer
        - $ref: "#/components/parameters/RangeHeader"
      responses:
        "200":
          description: The content
          headers:
            Accept-Ranges:
              description: Always `bytes`
              schema:
                type: string
            Content-Range:
              description: The bytes that were sent, even on a 200
              schema:
                type: string
        "206":
          description: Part of the content
          headers:
            Accept-Ranges:
              description: Always `bytes`
              schema:
                type: string
            Content-Range:
              description: The bytes that were sent, even on a 200
              schema:
                type: string
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorised"
        "404":
          $ref: "#/components/responses/NotFound"
        "416":
          $ref: "#/components/responses/RangeNotSatisfiable"
        default:
          $ref: "#/components/responses/OtherError"
  /immutable-data/{handleId}/{cipherOptsHandle}:
    put:
      operationId: put_immutable_data_by_handleId_by_cipherOptsHandle
      tags:
        - Immutable data
      summary: Store what a writer holds, and get its data id
      security:
        - token:
            - LOW_LEVEL_API
      parameters:
        - name: handleId
          in: path
          description: "A handle: writer"
          required: true
          schema:
            type: integer
        - name: cipherOptsHandle
          in: path
          description: Not a number means `PLAIN`
          required: true
          schema:
            anyOf:
              - type: integer
              - type: string
      responses:
        "200":
          $ref: "#/components/responses/Handle"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorised"
        "403":
          $ref: "#/components/responses/Forbidden"
        default:
          $ref: "#/components/responses/OtherError"
  /immutable-data/writer/{handleId}:
    delete:
      operationId: delete_immutable_data_writer_by_handleId
      tags:
        - Immutable data
      summary: Drop the writer handle
      security:
        - token:
            - LOW_LEVEL_API
      parameters:
        - name: handleId
          in: path
          description: "A handle: writer"
          required: true
          schema:
            type: integer
      responses:
        "200":
          $ref: "#/components/responses/Ok"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorised"
        "403":
          $ref: "#/components/responses/Forbidden"
        default:
          $ref: "#/components/responses/OtherError"
  /immutable-data/reader/{dataIdHandle}:
    get:
      operationId: get_immutable_data_reader_by_dataIdHandle
      tags:
        - Immutable data
      summary: Open a reader
      security:
        - {}
        - token: []
      parameters:
        - name: dataIdHandle
          in: path
          description: "A handle: data id"
          required: true
          schema:
            type: integer
      responses:
        "200":
          description: Done
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Reader"
              examples:
                Reader:
                  $ref: "#/components/examples/Reader"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorised"
        "404":
          $ref: "#/components/responses/NotFound"
        default:
          $ref: "#/components/responses/OtherError"
    delete:
      operationId: delete_immutable_data_reader_by_dataIdHandle
      tags:
        - Immutable data
      summary: Drop the reader handle
      security:
        - {}
        - token: []
      parameters:
        - name: dataIdHandle
          in: path
          description: "A handle: reader"
          required: true
          schema:
            type: integer
      responses:
        "200":
          $ref: "#/components/responses/Ok"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorised"
        default:
          $ref: "#/components/responses/OtherError"
  /nfs/directory/{rootPath}:
    post:
      operationId: post_nfs_directory_by_rootPath
      tags:
        - Files
      summary: Create a directory
      security:
        - token: []
      parameters:
        - name: rootPath
          in: path
          description: "`app` is the app's own directory, and `drive` the account's"
          required: true
          schema:
            $ref: "#/components/schemas/Root"
      requestBody:
        required: false
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/DirectoryOptions"
            examples:
              DirectoryOptions:
                $ref: "#/components/examples/DirectoryOptions"
      responses:
        "200":
          $ref: "#/components/responses/Ok"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorised"
        "413":
          $ref: "#/components/responses/TooLarge"
        "415":
          $ref: "#/components/responses/UnsupportedMediaType"
        default:
          $ref: "#/components/responses/OtherError"
    get:
      operationId: get_nfs_directory_by_rootPath
      tags:
        - Files
      summary: List a directory
      security:
        - token: []
      parameters:
        - name: rootPath
          in: path
          description: "`app` is the app's own directory, and `drive` the account's"
          required: true
          schema:
            $ref: "#/components/schemas/Root"
      responses:
        "200":
          $ref: "#/components/responses/DirectoryListing"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorised"
        default:
          $ref: "#/components/responses/OtherError"
    put:
      operationId: put_nfs_directory_by_rootPath
      tags:
        - Files
      summary: Rename a directory, or set its metadata
      security:
        - token: []
      parameters:
        - name: rootPath
          in: path
          description: "`app` is the app's own directory, and `drive` the account's"
          required: true
          schema:
            $ref: "#/components/schemas/Root"
        - $ref: "#/components/parameters/IfMatchHeader"
        - $ref: "#/components/parameters/IfNoneMatchHeader"
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/FileChanges"
            examples:
              FileChanges:
                $ref: "#/components/examples/FileChanges"
      responses:
        "200":
          $ref: "#/components/responses/Ok"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorised"
        "412":
          $ref: "#/components/responses/PreconditionFailed"
        "413":
          $ref: "#/components/responses/TooLarge"
        "415":
          $ref: "#/components/responses/UnsupportedMediaType"
        default:
          $ref: "#/components/responses/OtherError"
    delete:
      operationId: delete_nfs_directory_by_rootPath
      tags:
        - Files
      summary: Delete a directory and all under it
      security:
        - token: []
      parameters:
        - name: rootPath
          in: path
          description: "`app` is the app's own directory, and `drive` the account's"
          required: true
          schema:
            $ref: "#/components/schemas/Root"
        - $ref: "#/components/parameters/IfMatchHeader"
        - $ref: "#/components/parameters/IfNoneMatchHeader"
      responses:
        "200":
          $ref: "#/components/responses/Ok"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorised"
        "412":
          $ref: "#/components/responses/PreconditionFailed"
        default:
          $ref: "#/components/responses/OtherError"
  /nfs/directory/{rootPath}/{path}:
    post:
      operationId: post_nfs_directory_by_rootPath_by_path
      tags:
        - Files
      summary: Create a directory
      security:
        - token: []
      parameters:
        - name: rootPath
          in: path
          description: "`app` is the app's own directory, and `drive` the account's"
          required: true
          schema:
            $ref: "#/components/schemas/Root"
        - name: path
          in: path
          description: Percent-encoded, with `/` or `%2F` between names
          required: true
          schema:
            type: string
      requestBody:
        required: false
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/DirectoryOptions"
            examples:
              DirectoryOptions:
                $ref: "#/components/examples/DirectoryOptions"
      responses:
        "200":
          $ref: "#/components/responses/Ok"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorised"
        "404":
          $ref: "#/components/responses/NotFound"
        "413":
          $ref: "#/components/responses/TooLarge"
        "415":
          $ref: "#/components/responses/UnsupportedMediaType"
        default:
          $ref: "#/components/responses/OtherError"
    get:
      operationId: get_nfs_directory_by_rootPath_by_path
      tags:
        - Files
      summary: List a directory
      security:
        - token: []
      parameters:
        - name: rootPath
          in: path
          description: "`app` is the app's own directory, and `drive` the account's"
          required: true
          schema:
            $ref: "#/components/schemas/Root"
        - name: path
          in: path
          description: Percent-encoded, with `/` or `%2F` between names
          required: true
          schema:
            type: string
      responses:
        "200":
          $ref: "#/components/responses/DirectoryListing"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorised"
        "404":
          $ref: "#/components/responses/NotFound"
        default:
          $ref: "#/components/responses/OtherError"
    put:
      operationId: put_nfs_directory_by_rootPath_by_path
      tags:
        - Files
      summary: Rename a directory, or set its metadata
      security:
        - token: []
      parameters:
        - name: rootPath
          in: path
          description: "`app` is the app's own directory, and `drive` the account's"
          required: true
          schema:
            $ref: "#/components/schemas/Root"
        - name: path
          in: path
          description: Percent-encoded, with `/` or `%2F` between names
          required: true
          schema:
            type: string
        - $ref: "#/components/parameters/IfMatchHeader"
        - $ref: "#/components/parameters/IfNoneMatchHeader"
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/FileChanges"
            examples:
              FileChanges:
                $ref: "#/components/examples/FileChanges"
      responses:
        "200":
          $ref: "#/components/responses/Ok"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorised"
        "404":
          $ref: "#/components/responses/NotFound"
        "412":
          $ref: "#/components/responses/PreconditionFailed"
        "413":
          $ref: "#/components/responses/TooLarge"
        "415":
          $ref: "#/components/responses/UnsupportedMediaType"
        default:
          $ref: "#/components/responses/OtherError"
    delete:
      operationId: delete_nfs_directory_by_rootPath_by_path
      tags:
        - Files
      summary: Delete a directory and all under it
      security:
        - token: []
      parameters:
        - name: rootPath
          in: path
          description: "`app` is the app's own directory, and `drive` the account's"
          required: true
          schema:
            $ref: "#/components/schemas/Root"
        - name: path
          in: path
          description: Percent-encoded, with `/` or `%2F` between names
          required: true
          schema:
            type: string
        - $ref: "#/components/parameters/IfMatchHeader"
        - $ref: "#/components/parameters/IfNoneMatchHeader"
      responses:
        "200":
          $ref: "#/components/responses/Ok"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorised"
        "404":
          $ref: "#/components/responses/NotFound"
        "412":
          $ref: "#/components/responses/PreconditionFailed"
        default:
          $ref: "#/components/responses/OtherError"
  /nfs/movedir:
    post:
      operationId: post_nfs_movedir
      tags:
        - Files
      summary: Move or copy a directory into the directory at destPath
      security:
        - token: []
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/Move"
            examples:
              Move:
                $ref: "#/components/examples/Move"
      responses:
        "200":
          $ref: "#/components/responses/Ok"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorised"
        "404":
          $ref: "#/components/responses/NotFound"
        "413":
          $ref: "#/components/responses/TooLarge"
        "415":
          $ref: "#/components/responses/UnsupportedMediaType"
        default:
          $ref: "#/components/responses/OtherError"
  /nfs/file/{rootPath}:
    post:
      operationId: post_nfs_file_by_rootPath
      tags:
        - Files
      summary: Create a file from the body
      security:
        - token: []
      parameters:
        - name: rootPath
          in: path
          description: "`app` is the app's own directory, and `drive` the account's"
          required: true
          schema:
            $ref: "#/components/schemas/Root"
        - $ref: "#/components/parameters/MetadataHeader"
        - $ref: "#/components/parameters/MetadataEncodingHeader"
      requestBody:
        required: false
        content:
          application/octet-stream:
            schema:
              $ref: "#/components/schemas/Binary"
      responses:
        "200":
          $ref: "#/components/responses/Ok"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorised"
        "413":
          $ref: "#/components/responses/TooLarge"
        "415":
          $ref: "#/components/responses/UnsupportedMediaType"
        default:
          $ref: "#/components/responses/OtherError"
    put:
      operationId: put_nfs_file_by_rootPath
      tags:
        - Files
      summary: Create a file, or replace its content and metadata in one commit
      description: This is an addition to v0.6.
      security:
        - token: []
      parameters:
        - name: rootPath
          in: path
          description: "`app` is the app's own directory, and `drive` the account's"
          required: true
          schema:
            $ref: "#/components/schemas/Root"
        - $ref: "#/components/parameters/MetadataHeader"
        - $ref: "#/components/parameters/MetadataEncodingHeader"
        - $ref: "#/components/parameters/IfMatchHeader"
        - $ref: "#/components/parameters/IfNoneMatchHeader"
      requestBody:
        required: false
        content:
          application/octet-stream:
            schema:
              $ref: "#/components/schemas/Binary"
      responses:
        "200":
          $ref: "#/components/responses/Ok"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorised"
        "412":
          $ref: "#/components/responses/PreconditionFailed"
        "413":
          $ref: "#/components/responses/TooLarge"
        "415":
          $ref: "#/components/responses/UnsupportedMediaType"
        default:
          $ref: "#/components/responses/OtherError"
    get:
      operationId: get_nfs_file_by_rootPath
      tags:
        - Files
      summary: Read a file
      security:
        - token: []
      parameters:
        - name: rootPath
          in: path
          description: "`app` is the app's own directory, and `drive` the account's"
          required: true
          schema:
            $ref: "#/components/schemas/Root"
        - $ref: "#/components/parameters/RangeHeader"
        - $ref: "#/components/parameters/IfMatchHeader"
        - $ref: "#/components/parameters/IfNoneMatchHeader"
      responses:
        "200":
          $ref: "#/components/responses/FileContent"
        "206":
          $ref: "#/components/responses/PartialFileContent"
        "304":
          description: The client has the current content
          headers:
            ETag:
              description: A record's version, or the hash of a file's content, in quotes
              schema:
                type: string
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorised"
        "412":
          $ref: "#/components/responses/PreconditionFailed"
        "416":
          $ref: "#/components/responses/RangeNotSatisfiable"
        default:
          $ref: "#/components/responses/OtherError"
    head:
      operationId: head_nfs_file_by_rootPath
      tags:
        - Files
      summary: Read a file
      security:
        - token: []
      parameters:
        - name: rootPath
          in: path
          description: "`app` is the app's own directory, and `drive` the account's"
          required: true
          schema:
            $ref: "#/components/schemas/Root"
        - $ref: "#/components/parameters/RangeHeader"
        - $ref: "#/components/parameters/IfMatchHeader"
        - $ref: "#/components/parameters/IfNoneMatchHeader"
      responses:
        "200":
          $ref: "#/components/responses/HeadOfFileContent"
        "206":
          $ref: "#/components/responses/HeadOfPartialFileContent"
        "304":
          description: The client has the current content
          headers:
            ETag:
              description: A record's version, or the hash of a file's content, in quotes
              schema:
                type: string
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorised"
        "412":
          $ref: "#/components/responses/PreconditionFailed"
        "416":
          $ref: "#/components/responses/RangeNotSatisfiable"
        default:
          $ref: "#/components/responses/OtherError"
    delete:
      operationId: delete_nfs_file_by_rootPath
      tags:
        - Files
      summary: Delete a file
      security:
        - token: []
      parameters:
        - name: rootPath
          in: path
          description: "`app` is the app's own directory, and `drive` the account's"
          required: true
          schema:
            $ref: "#/components/schemas/Root"
        - $ref: "#/components/parameters/IfMatchHeader"
        - $ref: "#/components/parameters/IfNoneMatchHeader"
      responses:
        "200":
          $ref: "#/components/responses/Ok"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorised"
        "412":
          $ref: "#/components/responses/PreconditionFailed"
        default:
          $ref: "#/components/responses/OtherError"
  /nfs/file/{rootPath}/{path}:
    post:
      operationId: post_nfs_file_by_rootPath_by_path
      tags:
        - Files
      summary: Create a file from the body
      security:
        - token: []
      parameters:
        - name: rootPath
          in: path
          description: "`app` is the app's own directory, and `drive` the account's"
          required: true
          schema:
            $ref: "#/components/schemas/Root"
        - name: path
          in: path
          description: Percent-encoded, with `/` or `%2F` between names
          required: true
          schema:
            type: string
        - $ref: "#/components/parameters/MetadataHeader"
        - $ref: "#/components/parameters/MetadataEncodingHeader"
      requestBody:
        required: false
        content:
          application/octet-stream:
            schema:
              $ref: "#/components/schemas/Binary"
      responses:
        "200":
          $ref: "#/components/responses/Ok"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorised"
        "404":
          $ref: "#/components/responses/NotFound"
        "413":
          $ref: "#/components/responses/TooLarge"
        "415":
          $ref: "#/components/responses/UnsupportedMediaType"
        default:
          $ref: "#/components/responses/OtherError"
    put:
      operationId: put_nfs_file_by_rootPath_by_path
      tags:
        - Files
      summary: Create a file, or replace its content and metadata in one commit
      description: This is an addition to v0.6.
      security:
        - token: []
      parameters:
        - name: rootPath
          in: path
          description: "`app` is the app's own directory, and `drive` the account's"
          required: true
          schema:
            $ref: "#/components/schemas/Root"
        - name: path
          in: path
          description: Percent-encoded, with `/` or `%2F` between names
          required: true
          schema:
            type: string
        - $ref: "#/components/parameters/MetadataHeader"
        - $ref: "#/components/parameters/MetadataEncodingHeader"
        - $ref: "#/components/parameters/IfMatchHeader"
        - $ref: "#/components/parameters/IfNoneMatchHeader"
      requestBody:
        required: false
        content:
          application/octet-stream:
            schema:
              $ref: "#/components/schemas/Binary"
      responses:
        "200":
          $ref: "#/components/responses/Ok"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorised"
        "404":
          $ref: "#/components/responses/NotFound"
        "412":
          $ref: "#/components/responses/PreconditionFailed"
        "413":
          $ref: "#/components/responses/TooLarge"
        "415":
          $ref: "#/components/responses/UnsupportedMediaType"
        default:
          $ref: "#/components/responses/OtherError"
    get:
      operationId: get_nfs_file_by_rootPath_by_path
      tags:
        - Files
      summary: Read a file
      security:
        - token: []
      parameters:
        - name: rootPath
          in: path
          description: "`app` is the app's own directory, and `drive` the account's"
          required: true
          schema:
            $ref: "#/components/schemas/Root"
        - name: path
          in: path
          description: Percent-encoded, with `/` or `%2F` between names
          required: true
          schema:
            type: string
        - $ref: "#/components/parameters/RangeHeader"
        - $ref: "#/components/parameters/IfMatchHeader"
        - $ref: "#/components/parameters/IfNoneMatchHeader"
      responses:
        "200":
          $ref: "#/components/responses/FileContent"
        "206":
          $ref: "#/components/responses/PartialFileContent"
        "304":
          description: The client has the current content
          headers:
            ETag:
              description: A record's version, or the hash of a file's content, in quotes
              schema:
                type: string
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorised"
        "404":
          $ref: "#/components/responses/NotFound"
        "412":
          $ref: "#/components/responses/PreconditionFailed"
        "416":
          $ref: "#/components/responses/RangeNotSatisfiable"
        default:
          $ref: "#/components/responses/OtherError"
    head:
      operationId: head_nfs_file_by_rootPath_by_path
      tags:
        - Files
      summary: Read a file
      security:
        - token: []
      parameters:
        - name: rootPath
          in: path
          description: "`app` is the app's own directory, and `drive` the account's"
          required: true
          schema:
            $ref: "#/components/schemas/Root"
        - name: path
          in: path
          description: Percent-encoded, with `/` or `%2F` between names
          required: true
          schema:
            type: string
        - $ref: "#/components/parameters/RangeHeader"
        - $ref: "#/components/parameters/IfMatchHeader"
        - $ref: "#/components/parameters/IfNoneMatchHeader"
      responses:
        "200":
          $ref: "#/components/responses/HeadOfFileContent"
        "206":
          $ref: "#/components/responses/HeadOfPartialFileContent"
        "304":
          description: The client has the current content
          headers:
            ETag:
              description: A record's version, or the hash of a file's content, in quotes
              schema:
                type: string
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorised"
        "404":
          $ref: "#/components/responses/NotFound"
        "412":
          $ref: "#/components/responses/PreconditionFailed"
        "416":
          $ref: "#/components/responses/RangeNotSatisfiable"
        default:
          $ref: "#/components/responses/OtherError"
    delete:
      operationId: delete_nfs_file_by_rootPath_by_path
      tags:
        - Files
      summary: Delete a file
      security:
        - token: []
      parameters:
        - name: rootPath
          in: path
          description: "`app` is the app's own directory, and `drive` the account's"
          required: true
          schema:
            $ref: "#/components/schemas/Root"
        - name: path
          in: path
          description: Percent-encoded, with `/` or `%2F` between names
          required: true
          schema:
            type: string
        - $ref: "#/components/parameters/IfMatchHeader"
        - $ref: "#/components/parameters/IfNoneMatchHeader"
      responses:
        "200":
          $ref: "#/components/responses/Ok"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorised"
        "404":
          $ref: "#/components/responses/NotFound"
        "412":
          $ref: "#/components/responses/PreconditionFailed"
        default:
          $ref: "#/components/responses/OtherError"
  /nfs/file/metadata/{rootPath}:
    put:
      operationId: put_nfs_file_metadata_by_rootPath
      tags:
        - Files
      summary: Rename a file, or set its metadata
      security:
        - token: []
      parameters:
        - name: rootPath
          in: path
          description: "`app` is the app's own directory, and `drive` the account's"
          required: true
          schema:
            $ref: "#/components/schemas/Root"
        - $ref: "#/components/parameters/IfMatchHeader"
        - $ref: "#/components/parameters/IfNoneMatchHeader"
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/FileChanges"
            examples:
              FileChanges:
                $ref: "#/components/examples/FileChanges"
      responses:
        "200":
          $ref: "#/components/responses/Ok"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorised"
        "412":
          $ref: "#/components/responses/PreconditionFailed"
        "413":
          $ref: "#/components/responses/TooLarge"
        "415":
          $ref: "#/components/responses/UnsupportedMediaType"
        default:
          $ref: "#/components/responses/OtherError"
  /nfs/file/metadata/{rootPath}/{path}:
    put:
      operationId: put_nfs_file_metadata_by_rootPath_by_path
      tags:
        - Files
      summary: Rename a file, or set its metadata
      security:
        - token: []
      parameters:
        - name: rootPath
          in: path
          description: "`app` is the app's own directory, and `drive` the account's"
          required: true
          schema:
            $ref: "#/components/schemas/Root"
        - name: path
          in: path
          description: Percent-encoded, with `/` or `%2F` between names
          required: true
          schema:
            type: string
        - $ref: "#/components/parameters/IfMatchHeader"
        - $ref: "#/components/parameters/IfNoneMatchHeader"
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/FileChanges"
            examples:
              FileChanges:
                $ref: "#/components/examples/FileChanges"
      responses:
        "200":
          $ref: "#/components/responses/Ok"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorised"
        "404":
          $ref: "#/components/responses/NotFound"
        "412":
          $ref: "#/components/responses/PreconditionFailed"
        "413":
          $ref: "#/components/responses/TooLarge"
        "415":
          $ref: "#/components/responses/UnsupportedMediaType"
        default:
          $ref: "#/components/responses/OtherError"
  /nfs/movefile:
    post:
      operationId: post_nfs_movefile
      tags:
        - Files
      summary: Move or copy a file into the directory at destPath
      security:
        - token: []
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/Move"
            examples:
              Move:
                $ref: "#/components/examples/Move"
      responses:
        "200":
          $ref: "#/components/responses/Ok"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorised"
        "404":
          $ref: "#/components/responses/NotFound"
        "413":
          $ref: "#/components/responses/TooLarge"
        "415":
          $ref: "#/components/responses/UnsupportedMediaType"
        default:
          $ref: "#/components/responses/OtherError"
  /dns/{longName}:
    post:
      operationId: post_dns_by_longName
      tags:
        - Public names
      summary: Register a long name
      security:
        - token: []
      parameters:
        - name: longName
          in: path
          description: The name to register
          required: true
          schema:
            minLength: 3
            maxLength: 62
            type: string
      responses:
        "200":
          $ref: "#/components/responses/EmptyObjectOrOk"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorised"
        default:
          $ref: "#/components/responses/OtherError"
    get:
      operationId: get_dns_by_longName
      tags:
        - Public names
      summary: List a long name's services
      security:
        - token: []
      parameters:
        - name: longName
          in: path
          description: A long name
          required: true
          schema:
            type: string
      responses:
        "200":
          $ref: "#/components/responses/Names"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorised"
        "404":
          $ref: "#/components/responses/NotFound"
        default:
          $ref: "#/components/responses/OtherError"
    delete:
      operationId: delete_dns_by_longName
      tags:
        - Public names
      summary: Free a long name
      security:
        - token: []
      parameters:
        - name: longName
          in: path
          description: A long name
          required: true
          schema:
            type: string
      responses:
        "200":
          $ref: "#/components/responses/Ok"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorised"
        "404":
          $ref: "#/components/responses/NotFound"
        default:
          $ref: "#/components/responses/OtherError"
  /dns:
    post:
      operationId: post_dns
      tags:
        - Public names
      summary: Register a long name and its first service, both or neither
      security:
        - token: []
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/NewService"
            examples:
              NewService:
                $ref: "#/components/examples/NewService"
      responses:
        "200":
          $ref: "#/components/responses/Ok"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorised"
        "404":
          $ref: "#/components/responses/NotFound"
        "413":
          $ref: "#/components/responses/TooLarge"
        "415":
          $ref: "#/components/responses/UnsupportedMediaType"
        default:
          $ref: "#/components/responses/OtherError"
    put:
      operationId: put_dns
      tags:
        - Public names
      summary: Add a service to a long name
      security:
        - token: []
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/NewService"
            examples:
              NewService:
                $ref: "#/components/examples/NewService"
      responses:
        "200":
          $ref: "#/components/responses/EmptyObjectOrOk"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorised"
        "404":
          $ref: "#/components/responses/NotFound"
        "413":
          $ref: "#/components/responses/TooLarge"
        "415":
          $ref: "#/components/responses/UnsupportedMediaType"
        default:
          $ref: "#/components/responses/OtherError"
    get:
      operationId: get_dns
      tags:
        - Public names
      summary: List the account's long names
      security:
        - token: []
      responses:
        "200":
          $ref: "#/components/responses/Names"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorised"
        default:
          $ref: "#/components/responses/OtherError"
  /dns/{serviceName}/{longName}:
    delete:
      operationId: delete_dns_by_serviceName_by_longName
      tags:
        - Public names
      summary: Remove a service
      security:
        - token: []
      parameters:
        - name: serviceName
          in: path
          description: One of its services
          required: true
          schema:
            type: string
        - name: longName
          in: path
          description: A long name
          required: true
          schema:
            type: string
      responses:
        "200":
          $ref: "#/components/responses/Ok"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorised"
        "404":
          $ref: "#/components/responses/NotFound"
        default:
          $ref: "#/components/responses/OtherError"
    get:
      operationId: get_dns_by_serviceName_by_longName
      tags:
        - Public names
      summary: Read a file, or list a directory, of a service
      security:
        - {}
        - token: []
      parameters:
        - name: serviceName
          in: path
          description: One of its services
          required: true
          schema:
            type: string
        - name: longName
          in: path
          description: A long name
          required: true
          schema:
            type: string
        - $ref: "#/components/parameters/RangeHeader"
        - $ref: "#/components/parameters/IfMatchHeader"
        - $ref: "#/components/parameters/IfNoneMatchHeader"
      responses:
        "200":
          $ref: "#/components/responses/FileOrListing"
        "206":
          $ref: "#/components/responses/PartialFileContent"
        "304":
          description: The client has the current content
          headers:
            ETag:
              description: A record's version, or the hash of a file's content, in quotes
              schema:
                type: string
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorised"
        "404":
          $ref: "#/components/responses/NotFound"
        "412":
          $ref: "#/components/responses/PreconditionFailed"
        "416":
          $ref: "#/components/responses/RangeNotSatisfiable"
        default:
          $ref: "#/components/responses/OtherError"
    head:
      operationId: head_dns_by_serviceName_by_longName
      tags:
        - Public names
      summary: Read a file, or list a directory, of a service
      security:
        - {}
        - token: []
      parameters:
        - name: serviceName
          in: path
          description: One of its services
          required: true
          schema:
            type: string
        - name: longName
          in: path
          description: A long name
          required: true
          schema:
            type: string
        - $ref: "#/components/parameters/RangeHeader"
        - $ref: "#/components/parameters/IfMatchHeader"
        - $ref: "#/components/parameters/IfNoneMatchHeader"
      responses:
        "200":
          $ref: "#/components/responses/HeadOfFileOrListing"
        "206":
          $ref: "#/components/responses/HeadOfPartialFileContent"
        "304":
          description: The client has the current content
          headers:
            ETag:
              description: A record's version, or the hash of a file's content, in quotes
              schema:
                type: string
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorised"
        "404":
          $ref: "#/components/responses/NotFound"
        "412":
          $ref: "#/components/responses/PreconditionFailed"
        "416":
          $ref: "#/components/responses/RangeNotSatisfiable"
        default:
          $ref: "#/components/responses/OtherError"
  /dns/{serviceName}/{longName}/{path}:
    get:
      operationId: get_dns_by_serviceName_by_longName_by_path
      tags:
        - Public names
      summary: Read a file, or list a directory, of a service
      security:
        - {}
        - token: []
      parameters:
        - name: serviceName
          in: path
          description: One of its services
          required: true
          schema:
            type: string
        - name: longName
          in: path
          description: A long name
          required: true
          schema:
            type: string
        - name: path
          in: path
          description: Below the service's home directory
          required: true
          schema:
            type: string
            default: ""
        - $ref: "#/components/parameters/RangeHeader"
        - $ref: "#/components/parameters/IfMatchHeader"
        - $ref: "#/components/parameters/IfNoneMatchHeader"
      responses:
        "200":
          $ref: "#/components/responses/FileOrListing"
        "206":
          $ref: "#/components/responses/PartialFileContent"
        "304":
          description: The client has the current content
          headers:
            ETag:
              description: A record's version, or the hash of a file's content, in quotes
              schema:
                type: string
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorised"
        "404":
          $ref: "#/components/responses/NotFound"
        "412":
          $ref: "#/components/responses/PreconditionFailed"
        "416":
          $ref: "#/components/responses/RangeNotSatisfiable"
        default:
          $ref: "#/components/responses/OtherError"
    head:
      operationId: head_dns_by_serviceName_by_longName_by_path
      tags:
        - Public names
      summary: Read a file, or list a directory, of a service
      security:
        - {}
        - token: []
      parameters:
        - name: serviceName
          in: path
          description: One of its services
          required: true
          schema:
            type: string
        - name: longName
          in: path
          description: A long name
          required: true
          schema:
            type: string
        - name: path
          in: path
          description: Below the service's home directory
          required: true
          schema:
            type: string
            default: ""
        - $ref: "#/components/parameters/RangeHeader"
        - $ref: "#/components/parameters/IfMatchHeader"
        - $ref: "#/components/parameters/IfNoneMatchHeader"
      responses:
        "200":
          $ref: "#/components/responses/HeadOfFileOrListing"
        "206":
          $ref: "#/components/responses/HeadOfPartialFileContent"
        "304":
          description: The client has the current content
          headers:
            ETag:
              description: A record's version, or the hash of a file's content, in quotes
              schema:
                type: string
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorised"
        "404":
          $ref: "#/components/responses/NotFound"
        "412":
          $ref: "#/components/responses/PreconditionFailed"
        "416":
          $ref: "#/components/responses/RangeNotSatisfiable"
        default:
          $ref: "#/components/responses/OtherError"
  /structured-data/owners/{handleId}:
    get:
      operationId: get_structured_data_owners_by_handleId
      tags:
        - Owners and signatures
      summary: Get the owners and signatures, as fetched or last saved
      security:
        - {}
        - token: []
      parameters:
        - name: handleId
          in: path
          description: "A handle: structured data"
          required: true
          schema:
            type: integer
      responses:
        "200":
          $ref: "#/components/responses/Ownership"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorised"
        default:
          $ref: "#/components/responses/OtherError"
    put:
      operationId: put_structured_data_owners_by_handleId
      tags:
        - Owners and signatures
      summary: Stage a transfer in the draft
      security:
        - token:
            - LOW_LEVEL_API
      parameters:
        - name: handleId
          in: path
          description: "A handle: structured data"
          required: true
          schema:
            type: integer
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: array
              items:
                $ref: "#/components/schemas/KeyRef"
            examples:
              KeyRefList:
                $ref: "#/components/examples/KeyRefList"
      responses:
        "200":
          $ref: "#/components/responses/Ok"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorised"
        "403":
          $ref: "#/components/responses/Forbidden"
        "413":
          $ref: "#/components/responses/TooLarge"
        "415":
          $ref: "#/components/responses/UnsupportedMediaType"
        default:
          $ref: "#/components/responses/OtherError"
  /structured-data/signing-bytes/{handleId}:
    get:
      operationId: get_structured_data_signing_bytes_by_handleId
      tags:
        - Owners and signatures
      summary: Get the bytes to sign for the draft's next version
      security:
        - {}
        - token: []
      parameters:
        - name: handleId
          in: path
          description: "A handle: structured data"
          required: true
          schema:
            type: integer
        - name: action
          in: query
          description: What the next version does
          schema:
            enum:
              - save
              - delete
              - unclaim
            type: string
            default: save
      responses:
        "200":
          $ref: "#/components/responses/Serialised"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorised"
        default:
          $ref: "#/components/responses/OtherError"
  /structured-data/signatures/{handleId}:
    post:
      operationId: post_structured_data_signatures_by_handleId
      tags:
        - Owners and signatures
      summary: "Add a signature to the draft: the body's, or with no body the caller's own"
      security:
        - token:
            - LOW_LEVEL_API
      parameters:
        - name: handleId
          in: path
          description: "A handle: structured data"
          required: true
          schema:
            type: integer
        - name: action
          in: query
          description: What the next version does
          schema:
            enum:
              - save
              - delete
              - unclaim
            type: string
            default: save
      requestBody:
        required: false
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/OptionalSignature"
            examples:
              OptionalSignature:
                $ref: "#/components/examples/OptionalSignature"
      responses:
        "200":
          $ref: "#/components/responses/SignaturesRequired"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorised"
        "403":
          $ref: "#/components/responses/Forbidden"
        "404":
          $ref: "#/components/responses/NotFound"
        "413":
          $ref: "#/components/responses/TooLarge"
        "415":
          $ref: "#/components/responses/UnsupportedMediaType"
        default:
          $ref: "#/components/responses/OtherError"
    put:
      operationId: put_structured_data_signatures_by_handleId
      tags:
        - Owners and signatures
      summary: Replace the draft's pending signatures
      security:
        - token:
            - LOW_LEVEL_API
      parameters:
        - name: handleId
          in: path
          description: "A handle: structured data"
          required: true
          schema:
            type: integer
        - name: action
          in: query
          description: What the next version does
          schema:
            enum:
              - save
              - delete
              - unclaim
            type: string
            default: save
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: array
              items:
                $ref: "#/components/schemas/GivenSignature"
            examples:
              GivenSignatureList:
                $ref: "#/components/examples/GivenSignatureList"
      responses:
        "200":
          $ref: "#/components/responses/SignaturesRequired"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorised"
        "403":
          $ref: "#/components/responses/Forbidden"
        "404":
          $ref: "#/components/responses/NotFound"
        "413":
          $ref: "#/components/responses/TooLarge"
        "415":
          $ref: "#/components/responses/UnsupportedMediaType"
        default:
          $ref: "#/components/responses/OtherError"
    get:
      operationId: get_structured_data_signatures_by_handleId
      tags:
        - Owners and signatures
      summary: See what a co-signer is asked to sign, against the record as stored
      security:
        - {}
        - token: []
      parameters:
        - name: handleId
          in: path
          description: "A handle: structured data"
          required: true
          schema:
            type: integer
        - name: action
          in: query
          description: By default, that of the pending signatures
          schema:
            enum:
              - save
              - delete
              - unclaim
            type: string
      responses:
        "200":
          $ref: "#/components/responses/SigningReview"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorised"
        "404":
          $ref: "#/components/responses/NotFound"
        default:
          $ref: "#/components/responses/OtherError"
  /appendable-data/owners/{handleId}:
    get:
      operationId: get_appendable_data_owners_by_handleId
      tags:
        - Owners and signatures
      summary: Get the owners and signatures, as fetched or last saved
      security:
        - {}
        - token: []
      parameters:
        - name: handleId
          in: path
          description: "A handle: appendable data"
          required: true
          schema:
            type: integer
      responses:
        "200":
          $ref: "#/components/responses/Ownership"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorised"
        default:
          $ref: "#/components/responses/OtherError"
    put:
      operationId: put_appendable_data_owners_by_handleId
      tags:
        - Owners and signatures
      summary: Stage a transfer in the draft
      security:
        - token:
            - LOW_LEVEL_API
      parameters:
        - name: handleId
          in: path
          description: "A handle: appendable data"
          required: true
          schema:
            type: integer
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: array
              items:
                $ref: "#/components/schemas/KeyRef"
            examples:
              KeyRefList:
                $ref: "#/components/examples/KeyRefList"
      responses:
        "200":
          $ref: "#/components/responses/Ok"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorised"
        "403":
          $ref: "#/components/responses/Forbidden"
        "413":
          $ref: "#/components/responses/TooLarge"
        "415":
          $ref: "#/components/responses/UnsupportedMediaType"
        default:
          $ref: "#/components/responses/OtherError"
  /appendable-data/signing-bytes/{handleId}:
    get:
      operationId: get_appendable_data_signing_bytes_by_handleId
      tags:
        - Owners and signatures
      summary: Get the bytes to sign for the draft's next version
      security:
        - {}
        - token: []
      parameters:
        - name: handleId
          in: path
          description: "A handle: appendable data"
          required: true
          schema:
            type: integer
        - $ref: "#/components/parameters/ActionQuery"
      responses:
        "200":
          $ref: "#/components/responses/Serialised"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorised"
        default:
          $ref: "#/components/responses/OtherError"
  /appendable-data/signatures/{handleId}:
    post:
      operationId: post_appendable_data_signatures_by_handleId
      tags:
        - Owners and signatures
      summary: "Add a signature to the draft: the body's, or with no body the caller's own"
      security:
        - token:
            - LOW_LEVEL_API
      parameters:
        - name: handleId
          in: path
          description: "A handle: appendable data"
          required: true
          schema:
            type: integer
        - $ref: "#/components/parameters/ActionQuery"
      requestBody:
        required: false
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/OptionalSignature"
            examples:
              OptionalSignature:
                $ref: "#/components/examples/OptionalSignature"
      responses:
        "200":
          $ref: "#/components/responses/SignaturesRequired"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorised"
        "403":
          $ref: "#/components/responses/Forbidden"
        "404":
          $ref: "#/components/responses/NotFound"
        "413":
          $ref: "#/components/responses/TooLarge"
        "415":
          $ref: "#/components/responses/UnsupportedMediaType"
        default:
          $ref: "#/components/responses/OtherError"
    put:
      operationId: put_appendable_data_signatures_by_handleId
      tags:
        - Owners and signatures
      summary: Replace the draft's pending signatures
      security:
        - token:
            - LOW_LEVEL_API
      parameters:
        - name: handleId
          in: path
          description: "A handle: appendable data"
          required: true
          schema:
            type: integer
        - $ref: "#/components/parameters/ActionQuery"
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: array
              items:
                $ref: "#/components/schemas/GivenSignature"
            examples:
              GivenSignatureList:
                $ref: "#/components/examples/GivenSignatureList"
      responses:
        "200":
          $ref: "#/components/responses/SignaturesRequired"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorised"
        "403":
          $ref: "#/components/responses/Forbidden"
        "404":
          $ref: "#/components/responses/NotFound"
        "413":
          $ref: "#/components/responses/TooLarge"
        "415":
          $ref: "#/components/responses/UnsupportedMediaType"
        default:
          $ref: "#/components/responses/OtherError"
    get:
      operationId: get_appendable_data_signatures_by_handleId
      tags:
        - Owners and signatures
      summary: See what a co-signer is asked to sign, against the record as stored
      security:
        - {}
        - token: []
      parameters:
        - name: handleId
          in: path
          description: "A handle: appendable data"
          required: true
          schema:
            type: integer
        - name: action
          in: query
          description: By default, that of the pending signatures
          schema:
            enum:
              - save
            type: string
      responses:
        "200":
          $ref: "#/components/responses/SigningReview"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorised"
        "404":
          $ref: "#/components/responses/NotFound"
        default:
          $ref: "#/components/responses/OtherError"
  /structured-data/versions/{handleId}:
    head:
      operationId: head_structured_data_versions_by_handleId
      tags:
        - Header style
      summary: Get the draft's metadata as headers
      security:
        - {}
        - token: []
      parameters:
        - name: handleId
          in: path
          description: "A handle: structured data"
          required: true
          schema:
            type: integer
      responses:
        "200":
          $ref: "#/components/responses/HeadOfOkWithVersionsLength"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorised"
        default:
          $ref: "#/components/responses/OtherError"
  /structuredData/{name}:
    post:
      operationId: post_structuredData_by_name
      tags:
        - Header style
      summary: Create and save a record, and get a handle to its data id
      security:
        - token:
            - LOW_LEVEL_API
      parameters:
        - name: name
          in: path
          description: 32 bytes in base64, whose `/` may be raw
          required: true
          schema:
            $ref: "#/components/schemas/Base64"
        - $ref: "#/components/parameters/TagTypeHeader"
        - $ref: "#/components/parameters/TypeTagHeader"
        - $ref: "#/components/parameters/EncryptionHeader"
        - $ref: "#/components/parameters/EncryptKeyHandleHeader"
        - $ref: "#/components/parameters/EncryptToHeader"
      requestBody:
        required: false
        content:
          application/octet-stream:
            schema:
              $ref: "#/components/schemas/Binary"
      responses:
        "200":
          $ref: "#/components/responses/OkWithHandleId"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorised"
        "403":
          $ref: "#/components/responses/Forbidden"
        "413":
          $ref: "#/components/responses/TooLarge"
        "415":
          $ref: "#/components/responses/UnsupportedMediaType"
        default:
          $ref: "#/components/responses/OtherError"
    get:
      operationId: get_structuredData_by_name
      tags:
        - Header style
      summary: Read the stored content
      security:
        - {}
        - token: []
      parameters:
        - name: name
          in: path
          description: "A handle: data id"
          required: true
          schema:
            type: integer
      responses:
        "200":
          $ref: "#/components/responses/WholeContent"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorised"
        "404":
          $ref: "#/components/responses/NotFound"
        default:
          $ref: "#/components/responses/OtherError"
    put:
      operationId: put_structuredData_by_name
      tags:
        - Header style
      summary: Save the body as the next version
      security:
        - token:
            - LOW_LEVEL_API
      parameters:
        - name: name
          in: path
          description: "A handle: data id"
          required: true
          schema:
            type: integer
        - $ref: "#/components/parameters/EncryptionHeader"
        - $ref: "#/components/parameters/EncryptKeyHandleHeader"
        - $ref: "#/components/parameters/EncryptToHeader"
      requestBody:
        required: false
        content:
          application/octet-stream:
            schema:
              $ref: "#/components/schemas/Binary"
      responses:
        "200":
          $ref: "#/components/responses/Ok"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorised"
        "403":
          $ref: "#/components/responses/Forbidden"
        "404":
          $ref: "#/components/responses/NotFound"
        "413":
          $ref: "#/components/responses/TooLarge"
        "415":
          $ref: "#/components/responses/UnsupportedMediaType"
        default:
          $ref: "#/components/responses/OtherError"
  /structuredData/handle/{name}:
    get:
      operationId: get_structuredData_handle_by_name
      tags:
        - Header style
      summary: Get a handle to the data id of a name
      security:
        - {}
        - token: []
      parameters:
        - name: name
          in: path
          description: 32 bytes in base64, whose `/` may be raw
          required: true
          schema:
            $ref: "#/components/schemas/Base64"
        - $ref: "#/components/parameters/TagTypeHeader"
        - $ref: "#/components/parameters/TypeTagHeader"
      responses:
        "200":
          $ref: "#/components/responses/OkWithHandleId"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorised"
        default:
          $ref: "#/components/responses/OtherError"
  /v1/identity:
    get:
      operationId: get_v1_identity
      tags:
        - v1
      summary: Get the caller's account, app id, site and public keys
      security:
        - token: []
      responses:
        "200":
          description: Done
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Identity"
              examples:
                Identity:
                  $ref: "#/components/examples/Identity"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorised"
        default:
          $ref: "#/components/responses/OtherError"
  /v1/keys:
    post:
      operationId: post_v1_keys
      tags:
        - v1
      summary: Make a key pair that the launcher keeps for this app
      description: Nothing public links the key to the account. A `sign` key owns and signs; an `encrypt` key decrypts.
      security:
        - token:
            - LOW_LEVEL_API
      parameters:
        - $ref: "#/components/parameters/IdempotencyKeyHeader"
      requestBody:
        required: false
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/KeyOptions"
            examples:
              KeyOptions:
                $ref: "#/components/examples/KeyOptions"
      responses:
        "201":
          description: Created
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/NewKey"
              examples:
                NewKey:
                  $ref: "#/components/examples/NewKey"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorised"
        "403":
          $ref: "#/components/responses/Forbidden"
        "413":
          $ref: "#/components/responses/TooLarge"
        "415":
          $ref: "#/components/responses/UnsupportedMediaType"
        "422":
          $ref: "#/components/responses/IdempotencyKeyReused"
        default:
          $ref: "#/components/responses/OtherError"
  /v1/structured-data:
    get:
      operationId: get_v1_structured_data
      tags:
        - v1
      summary: List, by name, the live records that this app has created or taken over in the namespace
      description: Without `typeTag`, it lists those of every sort.
      security:
        - token: []
      parameters:
        - $ref: "#/components/parameters/NamespaceHeader"
        - $ref: "#/components/parameters/NamespaceEncodingHeader"
        - $ref: "#/components/parameters/NamespaceQuery"
        - $ref: "#/components/parameters/PrefixQuery"
        - $ref: "#/components/parameters/LimitQuery"
        - $ref: "#/components/parameters/AfterQuery"
        - $ref: "#/components/parameters/TagTypeHeader"
        - $ref: "#/components/parameters/TypeTagHeader"
        - $ref: "#/components/parameters/TypeTagQuery"
        - $ref: "#/components/parameters/IncludeQuery"
      responses:
        "200":
          $ref: "#/components/responses/RecordPageWithNamespaceEncoding"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorised"
        default:
          $ref: "#/components/responses/OtherError"
    post:
      operationId: post_v1_structured_data
      tags:
        - v1
      summary: Store the body under a new random name
      security:
        - token:
            - LOW_LEVEL_API
      parameters:
        - $ref: "#/components/parameters/IdempotencyKeyHeader"
        - $ref: "#/components/parameters/NamespaceHeader"
        - $ref: "#/components/parameters/NamespaceEncodingHeader"
        - $ref: "#/components/parameters/NamespaceQuery"
        - $ref: "#/components/parameters/TagTypeHeader"
        - $ref: "#/components/parameters/TypeTagHeader"
        - $ref: "#/components/parameters/TypeTagQuery"
        - $ref: "#/components/parameters/EncryptionHeader"
        - $ref: "#/components/parameters/EncryptKeyHandleHeader"
        - $ref: "#/components/parameters/EncryptToHeader"
        - $ref: "#/components/parameters/OwnersHeader"
      requestBody:
        required: false
        content:
          application/octet-stream:
            schema:
              $ref: "#/components/schemas/Binary"
      responses:
        "201":
          $ref: "#/components/responses/CreatedRecordVersionWithLocation"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorised"
        "403":
          $ref: "#/components/responses/Forbidden"
        "413":
          $ref: "#/components/responses/TooLarge"
        "415":
          $ref: "#/components/responses/UnsupportedMediaType"
        "422":
          $ref: "#/components/responses/IdempotencyKeyReused"
        default:
          $ref: "#/components/responses/OtherError"
  /v1/structured-data/{name}:
    put:
      operationId: put_v1_structured_data_by_name
      tags:
        - v1
      summary: Create or reclaim a record, or with `If-Match` update it
      description: Without `Encryption`, an update keeps the record's cipher, or is refused if this app cannot read it.
      security:
        - token:
            - LOW_LEVEL_API
      parameters:
        - name: name
          in: path
          description: Any text; in the `RAW` namespace, the address in URL-safe base64 or hex
          required: true
          schema:
            type: string
        - $ref: "#/components/parameters/IdempotencyKeyHeader"
        - $ref: "#/components/parameters/NamespaceHeader"
        - $ref: "#/components/parameters/NamespaceEncodingHeader"
        - $ref: "#/components/parameters/NamespaceQuery"
        - $ref: "#/components/parameters/TagTypeHeader"
        - $ref: "#/components/parameters/TypeTagHeader"
        - $ref: "#/components/parameters/TypeTagQuery"
        - name: If-Match
          in: header
          description: The current version, in quotes, or `*` for any
          schema:
            type: string
          examples:
            typical:
              value: '"0"'
        - $ref: "#/components/parameters/IfNoneMatchHeader"
        - $ref: "#/components/parameters/EncryptionHeader"
        - $ref: "#/components/parameters/EncryptKeyHandleHeader"
        - $ref: "#/components/parameters/EncryptToHeader"
        - $ref: "#/components/parameters/OwnersHeader"
      requestBody:
        required: false
        content:
          application/octet-stream:
            schema:
              $ref: "#/components/schemas/Binary"
      responses:
        "200":
          $ref: "#/components/responses/RecordVersionWithLocation"
        "201":
          $ref: "#/components/responses/CreatedRecordVersionWithLocation"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorised"
        "403":
          $ref: "#/components/responses/Forbidden"
        "404":
          $ref: "#/components/responses/NotFound"
        "409":
          $ref: "#/components/responses/Conflict"
        "410":
          $ref: "#/components/responses/Gone"
        "412":
          $ref: "#/components/responses/PreconditionFailed"
        "413":
          $ref: "#/components/responses/TooLarge"
        "415":
          $ref: "#/components/responses/UnsupportedMediaType"
        "422":
          $ref: "#/components/responses/IdempotencyKeyReused"
        default:
          $ref: "#/components/responses/OtherError"
    get:
      operationId: get_v1_structured_data_by_name
      tags:
        - v1
      summary: Read a record's content
      security:
        - {}
        - token: []
      parameters:
        - name: name
          in: path
          description: Any text; in the `RAW` namespace, the address in URL-safe base64 or hex
          required: true
          schema:
            type: string
        - $ref: "#/components/parameters/NamespaceHeader"
        - $ref: "#/components/parameters/NamespaceEncodingHeader"
        - $ref: "#/components/parameters/NamespaceQuery"
        - $ref: "#/components/parameters/TagTypeHeader"
        - $ref: "#/components/parameters/TypeTagHeader"
        - $ref: "#/components/parameters/TypeTagQuery"
        - name: dataVersion
          in: query
          description: For type tag 501; by default the latest
          schema:
            type: integer
        - $ref: "#/components/parameters/RangeHeader"
        - $ref: "#/components/parameters/AsQuery"
        - $ref: "#/components/parameters/DownloadQuery"
        - $ref: "#/components/parameters/IfRangeHeader"
        - $ref: "#/components/parameters/IfMatchHeader"
        - $ref: "#/components/parameters/IfNoneMatchHeader"
      responses:
        "200":
          $ref: "#/components/responses/RecordContent"
        "206":
          $ref: "#/components/responses/PartialRecordContent"
        "304":
          description: The client has the current content
          headers:
            ETag:
              description: A record's version, or the hash of a file's content, in quotes
              schema:
                type: string
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorised"
        "403":
          $ref: "#/components/responses/Forbidden"
        "404":
          $ref: "#/components/responses/NotFound"
        "410":
          $ref: "#/components/responses/Gone"
        "412":
          $ref: "#/components/responses/PreconditionFailed"
        "416":
          $ref: "#/components/responses/RangeNotSatisfiable"
        default:
          $ref: "#/components/responses/OtherError"
    head:
      operationId: head_v1_structured_data_by_name
      tags:
        - v1
      summary: Read a record's content
      security:
        - {}
        - token: []
      parameters:
        - name: name
          in: path
          description: Any text; in the `RAW` namespace, the address in URL-safe base64 or hex
          required: true
          schema:
            type: string
        - $ref: "#/components/parameters/NamespaceHeader"
        - $ref: "#/components/parameters/NamespaceEncodingHeader"
        - $ref: "#/components/parameters/NamespaceQuery"
        - $ref: "#/components/parameters/TagTypeHeader"
        - $ref: "#/components/parameters/TypeTagHeader"
        - $ref: "#/components/parameters/TypeTagQuery"
        - name: dataVersion
          in: query
          description: For type tag 501; by default the latest
          schema:
            type: integer
        - $ref: "#/components/parameters/RangeHeader"
        - $ref: "#/components/parameters/AsQuery"
        - $ref: "#/components/parameters/DownloadQuery"
        - $ref: "#/components/parameters/IfRangeHeader"
        - $ref: "#/components/parameters/IfMatchHeader"
        - $ref: "#/components/parameters/IfNoneMatchHeader"
      responses:
        "200":
          $ref: "#/components/responses/HeadOfRecordContent"
        "206":
          $ref: "#/components/responses/HeadOfPartialRecordContent"
        "304":
          description: The client has the current content
          headers:
            ETag:
              description: A record's version, or the hash of a file's content, in quotes
              schema:
                type: string
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorised"
        "403":
          $ref: "#/components/responses/Forbidden"
        "404":
          $ref: "#/components/responses/NotFound"
        "410":
          $ref: "#/components/responses/Gone"
        "412":
          $ref: "#/components/responses/PreconditionFailed"
        "416":
          $ref: "#/components/responses/RangeNotSatisfiable"
        default:
          $ref: "#/components/responses/OtherError"
    delete:
      operationId: delete_v1_structured_data_by_name
      tags:
        - v1
      summary: Delete a record
      security:
        - token:
            - LOW_LEVEL_API
      parameters:
        - name: name
          in: path
          description: Any text; in the `RAW` namespace, the address in URL-safe base64 or hex
          required: true
          schema:
            type: string
        - $ref: "#/components/parameters/IdempotencyKeyHeader"
        - $ref: "#/components/parameters/NamespaceHeader"
        - $ref: "#/components/parameters/NamespaceEncodingHeader"
        - $ref: "#/components/parameters/NamespaceQuery"
        - $ref: "#/components/parameters/TagTypeHeader"
        - $ref: "#/components/parameters/TypeTagHeader"
        - $ref: "#/components/parameters/TypeTagQuery"
        - $ref: "#/components/parameters/RequiredIfMatchHeader"
        - $ref: "#/components/parameters/IfNoneMatchHeader"
      responses:
        "200":
          $ref: "#/components/responses/RecordVersionWithLocation"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorised"
        "403":
          $ref: "#/components/responses/Forbidden"
        "404":
          $ref: "#/components/responses/NotFound"
        "410":
          $ref: "#/components/responses/Gone"
        "412":
          $ref: "#/components/responses/PreconditionFailed"
        "422":
          $ref: "#/components/responses/IdempotencyKeyReused"
        "428":
          $ref: "#/components/responses/PreconditionRequired"
        default:
          $ref: "#/components/responses/OtherError"
  /v1/structured-data/{name}/record:
    get:
      operationId: get_v1_structured_data_by_name_record
      tags:
        - v1
      summary: Get the whole signed record
      security:
        - {}
        - token: []
      parameters:
        - name: name
          in: path
          description: Any text; in the `RAW` namespace, the address in URL-safe base64 or hex
          required: true
          schema:
            type: string
        - $ref: "#/components/parameters/NamespaceHeader"
        - $ref: "#/components/parameters/NamespaceEncodingHeader"
        - $ref: "#/components/parameters/NamespaceQuery"
        - $ref: "#/components/parameters/TagTypeHeader"
        - $ref: "#/components/parameters/TypeTagHeader"
        - $ref: "#/components/parameters/TypeTagQuery"
        - $ref: "#/components/parameters/IfMatchHeader"
        - $ref: "#/components/parameters/IfNoneMatchHeader"
      responses:
        "200":
          description: Done
          headers:
            Namespace:
              description: The namespace that the name was looked up in
              schema:
                type: string
            Namespace-Encoding:
              description: "`percent` if `Namespace` is percent-encoded"
              schema:
                type: string
            Address:
              description: The record's address, in URL-safe base64
              schema:
                type: string
            Vary:
              description: The request headers that choose the record
              schema:
                type: string
            ETag:
              description: A record's version, or the hash of a file's content, in quotes
              schema:
                type: string
            Location:
              description: Where the new resource is
              schema:
                type: string
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/StructuredRecord"
              examples:
                StructuredRecord:
                  $ref: "#/components/examples/StructuredRecord"
        "304":
          description: The client has the current content
          headers:
            ETag:
              description: A record's version, or the hash of a file's content, in quotes
              schema:
                type: string
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorised"
        "404":
          $ref: "#/components/responses/NotFound"
        "410":
          $ref: "#/components/responses/Gone"
        "412":
          $ref: "#/components/responses/PreconditionFailed"
        default:
          $ref: "#/components/responses/OtherError"
    put:
      operationId: put_v1_structured_data_by_name_record
      tags:
        - v1
      summary: Submit a record that was signed elsewhere
      security:
        - token:
            - LOW_LEVEL_API
      parameters:
        - name: name
          in: path
          description: Any text; in the `RAW` namespace, the address in URL-safe base64 or hex
          required: true
          schema:
            type: string
        - $ref: "#/components/parameters/IdempotencyKeyHeader"
        - $ref: "#/components/parameters/NamespaceHeader"
        - $ref: "#/components/parameters/NamespaceEncodingHeader"
        - $ref: "#/components/parameters/NamespaceQuery"
        - $ref: "#/components/parameters/TagTypeHeader"
        - $ref: "#/components/parameters/TypeTagHeader"
        - $ref: "#/components/parameters/TypeTagQuery"
        - name: If-Match
          in: header
          description: The current version, in quotes, or `*` for any
          schema:
            type: string
          examples:
            typical:
              value: '"0"'
        - $ref: "#/components/parameters/IfNoneMatchHeader"
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/SubmittedRecord"
            examples:
              SubmittedRecord:
                $ref: "#/components/examples/SubmittedRecord"
      responses:
        "200":
          $ref: "#/components/responses/RecordVersionWithLocation"
        "201":
          $ref: "#/components/responses/CreatedRecordVersionWithLocation"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorised"
        "403":
          $ref: "#/components/responses/Forbidden"
        "404":
          $ref: "#/components/responses/NotFound"
        "409":
          $ref: "#/components/responses/Conflict"
        "410":
          $ref: "#/components/responses/Gone"
        "412":
          $ref: "#/components/responses/PreconditionFailed"
        "413":
          $ref: "#/components/responses/TooLarge"
        "415":
          $ref: "#/components/responses/UnsupportedMediaType"
        "422":
          $ref: "#/components/responses/IdempotencyKeyReused"
        default:
          $ref: "#/components/responses/OtherError"
  /v1/appendable-data:
    get:
      operationId: get_v1_appendable_data
      tags:
        - v1
      summary: List, by name, the live records that this app has created or taken over in the namespace
      description: Without `private`, it lists those of every sort.
      security:
        - token: []
      parameters:
        - $ref: "#/components/parameters/NamespaceHeader"
        - $ref: "#/components/parameters/NamespaceEncodingHeader"
        - $ref: "#/components/parameters/NamespaceQuery"
        - $ref: "#/components/parameters/PrefixQuery"
        - $ref: "#/components/parameters/LimitQuery"
        - $ref: "#/components/parameters/AfterQuery"
        - $ref: "#/components/parameters/PrivateQuery"
        - $ref: "#/components/parameters/IncludeQuery"
      responses:
        "200":
          $ref: "#/components/responses/RecordPageWithNamespaceEncoding"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorised"
        default:
          $ref: "#/components/responses/OtherError"
  /v1/appendable-data/{name}:
    put:
      operationId: put_v1_appendable_data_by_name
      tags:
        - v1
      summary: Create an appendable record
      security:
        - token:
            - LOW_LEVEL_API
      parameters:
        - name: name
          in: path
          description: Any text; in the `RAW` namespace, the address in URL-safe base64 or hex
          required: true
          schema:
            type: string
        - $ref: "#/components/parameters/IdempotencyKeyHeader"
        - $ref: "#/components/parameters/NamespaceHeader"
        - $ref: "#/components/parameters/NamespaceEncodingHeader"
        - $ref: "#/components/parameters/NamespaceQuery"
        - $ref: "#/components/parameters/PrivateQuery"
        - $ref: "#/components/parameters/OwnersHeader"
      requestBody:
        required: false
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/AppendableResourceOptions"
            examples:
              AppendableResourceOptions:
                $ref: "#/components/examples/AppendableResourceOptions"
      responses:
        "201":
          $ref: "#/components/responses/CreatedRecordVersionWithLocation"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorised"
        "403":
          $ref: "#/components/responses/Forbidden"
        "409":
          $ref: "#/components/responses/Conflict"
        "413":
          $ref: "#/components/responses/TooLarge"
        "415":
          $ref: "#/components/responses/UnsupportedMediaType"
        "422":
          $ref: "#/components/responses/IdempotencyKeyReused"
        default:
          $ref: "#/components/responses/OtherError"
    post:
      operationId: post_v1_appendable_data_by_name
      tags:
        - v1
      summary: Store the body as immutable data, sealed if the record is private, and append it
      security:
        - token:
            - LOW_LEVEL_API
      parameters:
        - name: name
          in: path
          description: Any text; in the `RAW` namespace, the address in URL-safe base64 or hex
          required: true
          schema:
            type: string
        - $ref: "#/components/parameters/IdempotencyKeyHeader"
        - $ref: "#/components/parameters/NamespaceHeader"
        - $ref: "#/components/parameters/NamespaceEncodingHeader"
        - $ref: "#/components/parameters/NamespaceQuery"
        - $ref: "#/components/parameters/PrivateQuery"
        - name: If-Match
          in: header
          description: The current version, in quotes, or `*` for any
          schema:
            type: string
          examples:
            typical:
              value: '"0"'
        - $ref: "#/components/parameters/IfNoneMatchHeader"
        - $ref: "#/components/parameters/SignKeyHeader"
        - $ref: "#/components/parameters/EncryptionHeader"
        - $ref: "#/components/parameters/EncryptKeyHandleHeader"
        - $ref: "#/components/parameters/EncryptToHeader"
      requestBody:
        required: false
        content:
          application/octet-stream:
            schema:
              $ref: "#/components/schemas/Binary"
      responses:
        "201":
          description: Created
          headers:
            Namespace:
              description: The namespace that the name was looked up in
              schema:
                type: string
            Namespace-Encoding:
              description: "`percent` if `Namespace` is percent-encoded"
              schema:
                type: string
            Address:
              description: The record's address, in URL-safe base64
              schema:
                type: string
            Vary:
              description: The request headers that choose the record
              schema:
                type: string
            ETag:
              description: A record's version, or the hash of a file's content, in quotes
              schema:
                type: string
            Location:
              description: Where the new resource is
              schema:
                type: string
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/AppendedItem"
              examples:
                AppendedItem:
                  $ref: "#/components/examples/AppendedItem"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorised"
        "403":
          $ref: "#/components/responses/Forbidden"
        "404":
          $ref: "#/components/responses/NotFound"
        "412":
          $ref: "#/components/responses/PreconditionFailed"
        "413":
          $ref: "#/components/responses/TooLarge"
        "415":
          $ref: "#/components/responses/UnsupportedMediaType"
        "422":
          $ref: "#/components/responses/IdempotencyKeyReused"
        default:
          $ref: "#/components/responses/OtherError"
    get:
      operationId: get_v1_appendable_data_by_name
      tags:
        - v1
      summary: List the items. One that is sealed to another app shows only its index
      security:
        - {}
        - token: []
      parameters:
        - name: name
          in: path
          description: Any text; in the `RAW` namespace, the address in URL-safe base64 or hex
          required: true
          schema:
            type: string
        - $ref: "#/components/parameters/NamespaceHeader"
        - $ref: "#/components/parameters/NamespaceEncodingHeader"
        - $ref: "#/components/parameters/NamespaceQuery"
        - $ref: "#/components/parameters/PrivateQuery"
        - $ref: "#/components/parameters/IncludeQuery"
        - name: after
          in: query
          description: Only the items after this index
          schema:
            type: integer
        - name: limit
          in: query
          description: From 1 to 1,000; by default all the items
          schema:
            type: integer
        - $ref: "#/components/parameters/IfMatchHeader"
        - $ref: "#/components/parameters/IfNoneMatchHeader"
      responses:
        "200":
          description: Done
          headers:
            Namespace:
              description: The namespace that the name was looked up in
              schema:
                type: string
            Namespace-Encoding:
              description: "`percent` if `Namespace` is percent-encoded"
              schema:
                type: string
            Address:
              description: The record's address, in URL-safe base64
              schema:
                type: string
            Vary:
              description: The request headers that choose the record
              schema:
                type: string
            ETag:
              description: A record's version, or the hash of a file's content, in quotes
              schema:
                type: string
            Location:
              description: Where the new resource is
              schema:
                type: string
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/AppendableRecord"
              examples:
                AppendableRecord:
                  $ref: "#/components/examples/AppendableRecord"
        "304":
          description: The client has the current content
          headers:
            ETag:
              description: A record's version, or the hash of a file's content, in quotes
              schema:
                type: string
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorised"
        "404":
          $ref: "#/components/responses/NotFound"
        "412":
          $ref: "#/components/responses/PreconditionFailed"
        default:
          $ref: "#/components/responses/OtherError"
    patch:
      operationId: patch_v1_appendable_data_by_name
      tags:
        - v1
      summary: Change the filter, or forget the deleted items to make room, as an owner
      description: "`filterKeys` replaces the keys. A change of `filterType` without it leaves the filter with no keys."
      security:
        - token:
            - LOW_LEVEL_API
      parameters:
        - name: name
          in: path
          description: Any text; in the `RAW` namespace, the address in URL-safe base64 or hex
          required: true
          schema:
            type: string
        - $ref: "#/components/parameters/IdempotencyKeyHeader"
        - $ref: "#/components/parameters/NamespaceHeader"
        - $ref: "#/components/parameters/NamespaceEncodingHeader"
        - $ref: "#/components/parameters/NamespaceQuery"
        - $ref: "#/components/parameters/PrivateQuery"
        - $ref: "#/components/parameters/RequiredIfMatchHeader"
        - $ref: "#/components/parameters/IfNoneMatchHeader"
      requestBody:
        required: false
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/Moderation"
            examples:
              Moderation:
                $ref: "#/components/examples/Moderation"
      responses:
        "200":
          $ref: "#/components/responses/RecordVersionWithLocation"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorised"
        "403":
          $ref: "#/components/responses/Forbidden"
        "404":
          $ref: "#/components/responses/NotFound"
        "412":
          $ref: "#/components/responses/PreconditionFailed"
        "413":
          $ref: "#/components/responses/TooLarge"
        "415":
          $ref: "#/components/responses/UnsupportedMediaType"
        "422":
          $ref: "#/components/responses/IdempotencyKeyReused"
        "428":
          $ref: "#/components/responses/PreconditionRequired"
        default:
          $ref: "#/components/responses/OtherError"
  /v1/appendable-data/{name}/{index}:
    get:
      operationId: get_v1_appendable_data_by_name_by_index
      tags:
        - v1
      summary: Read the content that an item points to
      security:
        - {}
        - token: []
      parameters:
        - name: name
          in: path
          description: Any text; in the `RAW` namespace, the address in URL-safe base64 or hex
          required: true
          schema:
            type: string
        - name: index
          in: path
          description: A position in the list, from 0
          required: true
          schema:
            type: integer
        - $ref: "#/components/parameters/NamespaceHeader"
        - $ref: "#/components/parameters/NamespaceEncodingHeader"
        - $ref: "#/components/parameters/NamespaceQuery"
        - $ref: "#/components/parameters/PrivateQuery"
        - $ref: "#/components/parameters/RangeHeader"
        - $ref: "#/components/parameters/AsQuery"
        - $ref: "#/components/parameters/DownloadQuery"
        - $ref: "#/components/parameters/IfMatchHeader"
        - $ref: "#/components/parameters/IfNoneMatchHeader"
      responses:
        "200":
          $ref: "#/components/responses/RecordContent"
        "206":
          $ref: "#/components/responses/PartialRecordContent"
        "304":
          description: The client has the current content
          headers:
            ETag:
              description: A record's version, or the hash of a file's content, in quotes
              schema:
                type: string
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorised"
        "403":
          $ref: "#/components/responses/Forbidden"
        "404":
          $ref: "#/components/responses/NotFound"
        "410":
          $ref: "#/components/responses/Gone"
        "412":
          $ref: "#/components/responses/PreconditionFailed"
        "416":
          $ref: "#/components/responses/RangeNotSatisfiable"
        default:
          $ref: "#/components/responses/OtherError"
    delete:
      operationId: delete_v1_appendable_data_by_name_by_index
      tags:
        - v1
      summary: Move an item to the deleted items, as an owner
      security:
        - token:
            - LOW_LEVEL_API
      parameters:
        - name: name
          in: path
          description: Any text; in the `RAW` namespace, the address in URL-safe base64 or hex
          required: true
          schema:
            type: string
        - name: index
          in: path
          description: A position in the list, from 0
          required: true
          schema:
            type: integer
        - $ref: "#/components/parameters/IdempotencyKeyHeader"
        - $ref: "#/components/parameters/NamespaceHeader"
        - $ref: "#/components/parameters/NamespaceEncodingHeader"
        - $ref: "#/components/parameters/NamespaceQuery"
        - $ref: "#/components/parameters/PrivateQuery"
        - $ref: "#/components/parameters/RequiredIfMatchHeader"
        - $ref: "#/components/parameters/IfNoneMatchHeader"
      responses:
        "200":
          $ref: "#/components/responses/RecordVersionWithLocation"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorised"
        "403":
          $ref: "#/components/responses/Forbidden"
        "404":
          $ref: "#/components/responses/NotFound"
        "412":
          $ref: "#/components/responses/PreconditionFailed"
        "422":
          $ref: "#/components/responses/IdempotencyKeyReused"
        "428":
          $ref: "#/components/responses/PreconditionRequired"
        default:
          $ref: "#/components/responses/OtherError"
  /v1/structured-data/{name}/owners:
    put:
      operationId: put_v1_structured_data_by_name_owners
      tags:
        - v1
      summary: Give a record to new owners
      description: With `Encrypt-To` or `Encryption`, the same version has the content encrypted as they say.
      security:
        - token:
            - LOW_LEVEL_API
      parameters:
        - name: name
          in: path
          description: Any text; in the `RAW` namespace, the address in URL-safe base64 or hex
          required: true
          schema:
            type: string
        - $ref: "#/components/parameters/IdempotencyKeyHeader"
        - $ref: "#/components/parameters/NamespaceHeader"
        - $ref: "#/components/parameters/NamespaceEncodingHeader"
        - $ref: "#/components/parameters/NamespaceQuery"
        - $ref: "#/components/parameters/TagTypeHeader"
        - $ref: "#/components/parameters/TypeTagHeader"
        - $ref: "#/components/parameters/TypeTagQuery"
        - $ref: "#/components/parameters/RequiredIfMatchHeader"
        - $ref: "#/components/parameters/IfNoneMatchHeader"
        - $ref: "#/components/parameters/EncryptionHeader"
        - $ref: "#/components/parameters/EncryptKeyHandleHeader"
        - $ref: "#/components/parameters/EncryptToHeader"
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/NewOwners"
            examples:
              NewOwners:
                $ref: "#/components/examples/NewOwners"
      responses:
        "200":
          $ref: "#/components/responses/RecordVersionWithETag"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorised"
        "403":
          $ref: "#/components/responses/Forbidden"
        "404":
          $ref: "#/components/responses/NotFound"
        "410":
          $ref: "#/components/responses/Gone"
        "412":
          $ref: "#/components/responses/PreconditionFailed"
        "413":
          $ref: "#/components/responses/TooLarge"
        "415":
          $ref: "#/components/responses/UnsupportedMediaType"
        "422":
          $ref: "#/components/responses/IdempotencyKeyReused"
        "428":
          $ref: "#/components/responses/PreconditionRequired"
        default:
          $ref: "#/components/responses/OtherError"
  /v1/appendable-data/{name}/owners:
    put:
      operationId: put_v1_appendable_data_by_name_owners
      tags:
        - v1
      summary: Give a list to new owners
      description: With `Encrypt-To`, a private list's later items are sealed to that key.
      security:
        - token:
            - LOW_LEVEL_API
      parameters:
        - name: name
          in: path
          description: Any text; in the `RAW` namespace, the address in URL-safe base64 or hex
          required: true
          schema:
            type: string
        - $ref: "#/components/parameters/IdempotencyKeyHeader"
        - $ref: "#/components/parameters/NamespaceHeader"
        - $ref: "#/components/parameters/NamespaceEncodingHeader"
        - $ref: "#/components/parameters/NamespaceQuery"
        - $ref: "#/components/parameters/PrivateQuery"
        - $ref: "#/components/parameters/RequiredIfMatchHeader"
        - $ref: "#/components/parameters/IfNoneMatchHeader"
        - $ref: "#/components/parameters/EncryptionHeader"
        - $ref: "#/components/parameters/EncryptKeyHandleHeader"
        - $ref: "#/components/parameters/EncryptToHeader"
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/NewOwners"
            examples:
              NewOwners:
                $ref: "#/components/examples/NewOwners"
      responses:
        "200":
          $ref: "#/components/responses/RecordVersionWithETag"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorised"
        "403":
          $ref: "#/components/responses/Forbidden"
        "404":
          $ref: "#/components/responses/NotFound"
        "412":
          $ref: "#/components/responses/PreconditionFailed"
        "413":
          $ref: "#/components/responses/TooLarge"
        "415":
          $ref: "#/components/responses/UnsupportedMediaType"
        "422":
          $ref: "#/components/responses/IdempotencyKeyReused"
        "428":
          $ref: "#/components/responses/PreconditionRequired"
        default:
          $ref: "#/components/responses/OtherError"
  /v1/structured-data/{name}/unclaim:
    post:
      operationId: post_v1_structured_data_by_name_unclaim
      tags:
        - v1
      summary: Empty a record and give it to no one, so that its name can never be used again
      security:
        - token:
            - LOW_LEVEL_API
      parameters:
        - name: name
          in: path
          description: Any text; in the `RAW` namespace, the address in URL-safe base64 or hex
          required: true
          schema:
            type: string
        - $ref: "#/components/parameters/IdempotencyKeyHeader"
        - $ref: "#/components/parameters/NamespaceHeader"
        - $ref: "#/components/parameters/NamespaceEncodingHeader"
        - $ref: "#/components/parameters/NamespaceQuery"
        - $ref: "#/components/parameters/TagTypeHeader"
        - $ref: "#/components/parameters/TypeTagHeader"
        - $ref: "#/components/parameters/TypeTagQuery"
        - $ref: "#/components/parameters/RequiredIfMatchHeader"
        - $ref: "#/components/parameters/IfNoneMatchHeader"
      responses:
        "200":
          $ref: "#/components/responses/RecordVersionWithETag"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorised"
        "403":
          $ref: "#/components/responses/Forbidden"
        "404":
          $ref: "#/components/responses/NotFound"
        "410":
          $ref: "#/components/responses/Gone"
        "412":
          $ref: "#/components/responses/PreconditionFailed"
        "422":
          $ref: "#/components/responses/IdempotencyKeyReused"
        "428":
          $ref: "#/components/responses/PreconditionRequired"
        default:
          $ref: "#/components/responses/OtherError"
  /v1/structured-data/{name}/signatures:
    post:
      operationId: post_v1_structured_data_by_name_signatures
      tags:
        - v1
      summary: Sign a proposed next version with one key, without saving it
      description: The reply can be sent here again by the next signer, and then to `PUT /:name/record` to be saved.
      security:
        - token:
            - LOW_LEVEL_API
      parameters:
        - name: name
          in: path
          description: Any text; in the `RAW` namespace, the address in URL-safe base64 or hex
          required: true
          schema:
            type: string
        - $ref: "#/components/parameters/NamespaceHeader"
        - $ref: "#/components/parameters/NamespaceEncodingHeader"
        - $ref: "#/components/parameters/NamespaceQuery"
        - $ref: "#/components/parameters/TagTypeHeader"
        - $ref: "#/components/parameters/TypeTagHeader"
        - $ref: "#/components/parameters/TypeTagQuery"
        - name: If-Match
          in: header
          description: The current version, in quotes, or `*` for any
          schema:
            type: string
          examples:
            typical:
              value: '"0"'
        - $ref: "#/components/parameters/IfNoneMatchHeader"
        - $ref: "#/components/parameters/SignKeyHeader"
      requestBody:
        required: false
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/Proposal"
            examples:
              Proposal:
                $ref: "#/components/examples/Proposal"
      responses:
        "200":
          description: Done
          headers:
            Namespace:
              description: The namespace that the name was looked up in
              schema:
                type: string
            Namespace-Encoding:
              description: "`percent` if `Namespace` is percent-encoded"
              schema:
                type: string
            Address:
              description: The record's address, in URL-safe base64
              schema:
                type: string
            Vary:
              description: The request headers that choose the record
              schema:
                type: string
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/SignedProposal"
              examples:
                SignedProposal:
                  $ref: "#/components/examples/SignedProposal"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorised"
        "403":
          $ref: "#/components/responses/Forbidden"
        "404":
          $ref: "#/components/responses/NotFound"
        "409":
          $ref: "#/components/responses/Conflict"
        "410":
          $ref: "#/components/responses/Gone"
        "412":
          $ref: "#/components/responses/PreconditionFailed"
        "413":
          $ref: "#/components/responses/TooLarge"
        "415":
          $ref: "#/components/responses/UnsupportedMediaType"
        default:
          $ref: "#/components/responses/OtherError"
  /v1/read:
    post:
      operationId: post_v1_read
      tags:
        - v1
      summary: Read up to 1,000 records with their content
      description: Content over 64 KiB, or past 4 MiB for the reply, is left out with its `size`. What the caller cannot read has `error`.
      security:
        - {}
        - token: []
      parameters:
        - $ref: "#/components/parameters/NamespaceHeader"
        - $ref: "#/components/parameters/NamespaceEncodingHeader"
        - $ref: "#/components/parameters/NamespaceQuery"
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/Urls"
            examples:
              Urls:
                $ref: "#/components/examples/Urls"
      responses:
        "200":
          description: Done
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/ReadRecords"
              examples:
                ReadRecords:
                  $ref: "#/components/examples/ReadRecords"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorised"
        "413":
          $ref: "#/components/responses/TooLarge"
        "415":
          $ref: "#/components/responses/UnsupportedMediaType"
        default:
          $ref: "#/components/responses/OtherError"
  /v1/watch:
    get:
      operationId: get_v1_watch
      tags:
        - v1
      summary: Follow records, as server-sent events
      description: One event comes for each URL at once, and another after each change. Changes may be merged. With a token, a URL may be a list's.
      security:
        - {}
        - token: []
      parameters:
        - name: url
          in: query
          description: A record's URL as `Location` gives it, percent-encoded. Repeat it for each record
          required: true
          schema:
            maxItems: 100
            type: array
            items:
              type: string
          examples:
            typical:
              value:
                - /v1/structured-data/greeting?namespace=notes
      responses:
        "200":
          description: Unnamed events, whose data is `{url, state, version, revision}`
          content:
            text/event-stream:
              schema:
                type: string
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorised"
        "429":
          $ref: "#/components/responses/TooManyRequests"
        default:
          $ref: "#/components/responses/OtherError"
    post:
      operationId: post_v1_watch
      tags:
        - v1
      summary: Follow up to 1,000 records and lists, as server-sent events
      description: One event comes for each URL at once, and another after each change. Changes may be merged. With a token, a URL may be a list's.
      security:
        - {}
        - token: []
      parameters:
        - $ref: "#/components/parameters/NamespaceHeader"
        - $ref: "#/components/parameters/NamespaceEncodingHeader"
        - $ref: "#/components/parameters/NamespaceQuery"
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/Urls"
            examples:
              Urls:
                $ref: "#/components/examples/Urls"
      responses:
        "200":
          description: Unnamed events, whose data is `{url, state, version, revision}`
          content:
            text/event-stream:
              schema:
                type: string
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorised"
        "413":
          $ref: "#/components/responses/TooLarge"
        "415":
          $ref: "#/components/responses/UnsupportedMediaType"
        "429":
          $ref: "#/components/responses/TooManyRequests"
        default:
          $ref: "#/components/responses/OtherError"
  /v1/mutable-data:
    get:
      operationId: get_v1_mutable_data
      tags:
        - Mutable data
      summary: List, by name, the live records that this app has created or taken over in the namespace
      description: Without `typeTag`, it lists those of every sort.
      security:
        - token: []
      parameters:
        - $ref: "#/components/parameters/NamespaceHeader"
        - $ref: "#/components/parameters/NamespaceEncodingHeader"
        - $ref: "#/components/parameters/NamespaceQuery"
        - $ref: "#/components/parameters/PrefixQuery"
        - $ref: "#/components/parameters/LimitQuery"
        - $ref: "#/components/parameters/AfterQuery"
        - $ref: "#/components/parameters/TagTypeHeader"
        - $ref: "#/components/parameters/TypeTagHeader"
        - $ref: "#/components/parameters/TypeTagQuery"
        - $ref: "#/components/parameters/IncludeQuery"
      responses:
        "200":
          $ref: "#/components/responses/RecordPageWithNamespaceEncoding"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorised"
        default:
          $ref: "#/components/responses/OtherError"
  /v1/mutable-data/{name}:
    put:
      operationId: put_v1_mutable_data_by_name
      tags:
        - Mutable data
      summary: Create a mutable record, in which the calling app may do everything
      description: "With `signedEntries: false`, no entry may name `signKeys`, so the permissions alone can remove any."
      security:
        - token:
            - LOW_LEVEL_API
      parameters:
        - name: name
          in: path
          description: Any text; in the `RAW` namespace, the address in URL-safe base64 or hex
          required: true
          schema:
            type: string
        - $ref: "#/components/parameters/IdempotencyKeyHeader"
        - $ref: "#/components/parameters/NamespaceHeader"
        - $ref: "#/components/parameters/NamespaceEncodingHeader"
        - $ref: "#/components/parameters/NamespaceQuery"
        - $ref: "#/components/parameters/TagTypeHeader"
        - $ref: "#/components/parameters/TypeTagHeader"
        - $ref: "#/components/parameters/TypeTagQuery"
        - $ref: "#/components/parameters/IfMatchHeader"
        - $ref: "#/components/parameters/IfNoneMatchHeader"
      requestBody:
        required: false
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/MutableOptions"
            examples:
              MutableOptions:
                $ref: "#/components/examples/MutableOptions"
      responses:
        "201":
          description: Created
          headers:
            Namespace:
              description: The namespace that the name was looked up in
              schema:
                type: string
            Namespace-Encoding:
              description: "`percent` if `Namespace` is percent-encoded"
              schema:
                type: string
            Address:
              description: The record's address, in URL-safe base64
              schema:
                type: string
            Vary:
              description: The request headers that choose the record
              schema:
                type: string
            ETag:
              description: A record's version, or the hash of a file's content, in quotes
              schema:
                type: string
            Location:
              description: Where the new resource is
              schema:
                type: string
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/MutableRecord"
              examples:
                MutableRecord:
                  $ref: "#/components/examples/MutableRecord"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorised"
        "403":
          $ref: "#/components/responses/Forbidden"
        "409":
          $ref: "#/components/responses/Conflict"
        "412":
          $ref: "#/components/responses/PreconditionFailed"
        "413":
          $ref: "#/components/responses/TooLarge"
        "415":
          $ref: "#/components/responses/UnsupportedMediaType"
        "422":
          $ref: "#/components/responses/IdempotencyKeyReused"
        default:
          $ref: "#/components/responses/OtherError"
    get:
      operationId: get_v1_mutable_data_by_name
      tags:
        - Mutable data
      summary: Read the owner, version, permissions and entries
      security:
        - {}
        - token: []
      parameters:
        - name: name
          in: path
          description: Any text; in the `RAW` namespace, the address in URL-safe base64 or hex
          required: true
          schema:
            type: string
        - $ref: "#/components/parameters/NamespaceHeader"
        - $ref: "#/components/parameters/NamespaceEncodingHeader"
        - $ref: "#/components/parameters/NamespaceQuery"
        - $ref: "#/components/parameters/TagTypeHeader"
        - $ref: "#/components/parameters/TypeTagHeader"
        - $ref: "#/components/parameters/TypeTagQuery"
        - $ref: "#/components/parameters/IfMatchHeader"
        - $ref: "#/components/parameters/IfNoneMatchHeader"
      responses:
        "200":
          description: Done
          headers:
            Namespace:
              description: The namespace that the name was looked up in
              schema:
                type: string
            Namespace-Encoding:
              description: "`percent` if `Namespace` is percent-encoded"
              schema:
                type: string
            Address:
              description: The record's address, in URL-safe base64
              schema:
                type: string
            Vary:
              description: The request headers that choose the record
              schema:
                type: string
            ETag:
              description: A record's version, or the hash of a file's content, in quotes
              schema:
                type: string
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/MutableRecord"
              examples:
                MutableRecord:
                  $ref: "#/components/examples/MutableRecord"
        "304":
          description: The client has the current content
          headers:
            ETag:
              description: A record's version, or the hash of a file's content, in quotes
              schema:
                type: string
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorised"
        "404":
          $ref: "#/components/responses/NotFound"
        "412":
          $ref: "#/components/responses/PreconditionFailed"
        default:
          $ref: "#/components/responses/OtherError"
  /v1/mutable-data/{name}/entries/{key}:
    get:
      operationId: get_v1_mutable_data_by_name_entries_by_key
      tags:
        - Mutable data
      summary: Read an entry's content
      security:
        - {}
        - token: []
      parameters:
        - name: name
          in: path
          description: Any text; in the `RAW` namespace, the address in URL-safe base64 or hex
          required: true
          schema:
            type: string
        - name: key
          in: path
          description: "The entry's key: any text"
          required: true
          schema:
            type: string
        - $ref: "#/components/parameters/NamespaceHeader"
        - $ref: "#/components/parameters/NamespaceEncodingHeader"
        - $ref: "#/components/parameters/NamespaceQuery"
        - $ref: "#/components/parameters/TagTypeHeader"
        - $ref: "#/components/parameters/TypeTagHeader"
        - $ref: "#/components/parameters/TypeTagQuery"
        - $ref: "#/components/parameters/RangeHeader"
        - $ref: "#/components/parameters/AsQuery"
        - $ref: "#/components/parameters/DownloadQuery"
        - $ref: "#/components/parameters/IfRangeHeader"
        - $ref: "#/components/parameters/IfMatchHeader"
        - $ref: "#/components/parameters/IfNoneMatchHeader"
      responses:
        "200":
          $ref: "#/components/responses/RecordContent"
        "206":
          $ref: "#/components/responses/PartialRecordContent"
        "304":
          description: The client has the current content
          headers:
            ETag:
              description: A record's version, or the hash of a file's content, in quotes
              schema:
                type: string
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorised"
        "404":
          $ref: "#/components/responses/NotFound"
        "410":
          $ref: "#/components/responses/Gone"
        "412":
          $ref: "#/components/responses/PreconditionFailed"
        "416":
          $ref: "#/components/responses/RangeNotSatisfiable"
        default:
          $ref: "#/components/responses/OtherError"
    head:
      operationId: head_v1_mutable_data_by_name_entries_by_key
      tags:
        - Mutable data
      summary: Read an entry's content
      security:
        - {}
        - token: []
      parameters:
        - name: name
          in: path
          description: Any text; in the `RAW` namespace, the address in URL-safe base64 or hex
          required: true
          schema:
            type: string
        - name: key
          in: path
          description: "The entry's key: any text"
          required: true
          schema:
            type: string
        - $ref: "#/components/parameters/NamespaceHeader"
        - $ref: "#/components/parameters/NamespaceEncodingHeader"
        - $ref: "#/components/parameters/NamespaceQuery"
        - $ref: "#/components/parameters/TagTypeHeader"
        - $ref: "#/components/parameters/TypeTagHeader"
        - $ref: "#/components/parameters/TypeTagQuery"
        - $ref: "#/components/parameters/RangeHeader"
        - $ref: "#/components/parameters/AsQuery"
        - $ref: "#/components/parameters/DownloadQuery"
        - $ref: "#/components/parameters/IfRangeHeader"
        - $ref: "#/components/parameters/IfMatchHeader"
        - $ref: "#/components/parameters/IfNoneMatchHeader"
      responses:
        "200":
          $ref: "#/components/responses/HeadOfRecordContent"
        "206":
          $ref: "#/components/responses/HeadOfPartialRecordContent"
        "304":
          description: The client has the current content
          headers:
            ETag:
              description: A record's version, or the hash of a file's content, in quotes
              schema:
                type: string
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorised"
        "404":
          $ref: "#/components/responses/NotFound"
        "410":
          $ref: "#/components/responses/Gone"
        "412":
          $ref: "#/components/responses/PreconditionFailed"
        "416":
          $ref: "#/components/responses/RangeNotSatisfiable"
        default:
          $ref: "#/components/responses/OtherError"
    put:
      operationId: put_v1_mutable_data_by_name_entries_by_key
      tags:
        - Mutable data
      summary: Insert an entry, or with `If-Match` update it
      security:
        - token:
            - LOW_LEVEL_API
      parameters:
        - name: name
          in: path
          description: Any text; in the `RAW` namespace, the address in URL-safe base64 or hex
          required: true
          schema:
            type: string
        - name: key
          in: path
          description: "The entry's key: any text"
          required: true
          schema:
            type: string
        - $ref: "#/components/parameters/IdempotencyKeyHeader"
        - $ref: "#/components/parameters/NamespaceHeader"
        - $ref: "#/components/parameters/NamespaceEncodingHeader"
        - $ref: "#/components/parameters/NamespaceQuery"
        - $ref: "#/components/parameters/TagTypeHeader"
        - $ref: "#/components/parameters/TypeTagHeader"
        - $ref: "#/components/parameters/TypeTagQuery"
        - name: If-Match
          in: header
          description: The current version, in quotes, or `*` for any
          schema:
            type: string
          examples:
            typical:
              value: '"0"'
        - $ref: "#/components/parameters/IfNoneMatchHeader"
        - name: Encryption
          in: header
          description: An entry takes no encryption
          schema:
            $ref: "#/components/schemas/Encryption"
        - name: Encrypt-Key-Handle
          in: header
          description: An entry takes no encryption
          schema:
            anyOf:
              - type: integer
              - $ref: "#/components/schemas/Base64"
        - name: Encrypt-To
          in: header
          description: An entry takes no encryption
          schema:
            anyOf:
              - type: integer
              - $ref: "#/components/schemas/Base64"
          examples:
            typical:
              value: 4HRXEv7yw6Rk+Kum002+4UmGIfm6pMe9Sxa1sgKr2BU=
      requestBody:
        required: false
        content:
          application/octet-stream:
            schema:
              $ref: "#/components/schemas/Binary"
      responses:
        "200":
          $ref: "#/components/responses/EntryVersionWithETag"
        "201":
          description: Created
          headers:
            Namespace:
              description: The namespace that the name was looked up in
              schema:
                type: string
            Namespace-Encoding:
              description: "`percent` if `Namespace` is percent-encoded"
              schema:
                type: string
            Address:
              description: The record's address, in URL-safe base64
              schema:
                type: string
            Vary:
              description: The request headers that choose the record
              schema:
                type: string
            ETag:
              description: A record's version, or the hash of a file's content, in quotes
              schema:
                type: string
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/EntryVersion"
              examples:
                EntryVersion:
                  $ref: "#/components/examples/EntryVersion"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorised"
        "403":
          $ref: "#/components/responses/Forbidden"
        "404":
          $ref: "#/components/responses/NotFound"
        "409":
          $ref: "#/components/responses/Conflict"
        "410":
          $ref: "#/components/responses/Gone"
        "412":
          $ref: "#/components/responses/PreconditionFailed"
        "413":
          $ref: "#/components/responses/TooLarge"
        "415":
          $ref: "#/components/responses/UnsupportedMediaType"
        "422":
          $ref: "#/components/responses/IdempotencyKeyReused"
        default:
          $ref: "#/components/responses/OtherError"
    delete:
      operationId: delete_v1_mutable_data_by_name_entries_by_key
      tags:
        - Mutable data
      summary: Delete an entry
      security:
        - token:
            - LOW_LEVEL_API
      parameters:
        - name: name
          in: path
          description: Any text; in the `RAW` namespace, the address in URL-safe base64 or hex
          required: true
          schema:
            type: string
        - name: key
          in: path
          description: "The entry's key: any text"
          required: true
          schema:
            type: string
        - $ref: "#/components/parameters/IdempotencyKeyHeader"
        - $ref: "#/components/parameters/NamespaceHeader"
        - $ref: "#/components/parameters/NamespaceEncodingHeader"
        - $ref: "#/components/parameters/NamespaceQuery"
        - $ref: "#/components/parameters/TagTypeHeader"
        - $ref: "#/components/parameters/TypeTagHeader"
        - $ref: "#/components/parameters/TypeTagQuery"
        - $ref: "#/components/parameters/RequiredIfMatchHeader"
        - $ref: "#/components/parameters/IfNoneMatchHeader"
      responses:
        "200":
          $ref: "#/components/responses/EntryVersionWithETag"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorised"
        "403":
          $ref: "#/components/responses/Forbidden"
        "404":
          $ref: "#/components/responses/NotFound"
        "410":
          $ref: "#/components/responses/Gone"
        "412":
          $ref: "#/components/responses/PreconditionFailed"
        "422":
          $ref: "#/components/responses/IdempotencyKeyReused"
        "428":
          $ref: "#/components/responses/PreconditionRequired"
        default:
          $ref: "#/components/responses/OtherError"
  /v1/mutable-data/{name}/entries:
    patch:
      operationId: patch_v1_mutable_data_by_name_entries
      tags:
        - Mutable data
      summary: Apply a batch of actions, wholly or not at all
      security:
        - token:
            - LOW_LEVEL_API
      parameters:
        - name: name
          in: path
          description: Any text; in the `RAW` namespace, the address in URL-safe base64 or hex
          required: true
          schema:
            type: string
        - $ref: "#/components/parameters/IdempotencyKeyHeader"
        - $ref: "#/components/parameters/NamespaceHeader"
        - $ref: "#/components/parameters/NamespaceEncodingHeader"
        - $ref: "#/components/parameters/NamespaceQuery"
        - $ref: "#/components/parameters/TagTypeHeader"
        - $ref: "#/components/parameters/TypeTagHeader"
        - $ref: "#/components/parameters/TypeTagQuery"
        - name: If-Match
          in: header
          description: The current version, in quotes, or `*` for any
          schema:
            type: string
          examples:
            typical:
              value: '"0"'
        - $ref: "#/components/parameters/IfNoneMatchHeader"
        - name: Encryption
          in: header
          description: An entry takes no encryption
          schema:
            $ref: "#/components/schemas/Encryption"
        - name: Encrypt-Key-Handle
          in: header
          description: An entry takes no encryption
          schema:
            anyOf:
              - type: integer
              - $ref: "#/components/schemas/Base64"
        - name: Encrypt-To
          in: header
          description: An entry takes no encryption
          schema:
            anyOf:
              - type: integer
              - $ref: "#/components/schemas/Base64"
          examples:
            typical:
              value: 4HRXEv7yw6Rk+Kum002+4UmGIfm6pMe9Sxa1sgKr2BU=
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/EntryBatch"
            examples:
              EntryBatch:
                $ref: "#/components/examples/EntryBatch"
      responses:
        "200":
          description: Done
          headers:
            Namespace:
              description: The namespace that the name was looked up in
              schema:
                type: string
            Namespace-Encoding:
              description: "`percent` if `Namespace` is percent-encoded"
              schema:
                type: string
            Address:
              description: The record's address, in URL-safe base64
              schema:
                type: string
            Vary:
              description: The request headers that choose the record
              schema:
                type: string
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/EntryVersions"
              examples:
                EntryVersions:
                  $ref: "#/components/examples/EntryVersions"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorised"
        "403":
          $ref: "#/components/responses/Forbidden"
        "404":
          $ref: "#/components/responses/NotFound"
        "409":
          $ref: "#/components/responses/Conflict"
        "412":
          $ref: "#/components/responses/PreconditionFailed"
        "413":
          $ref: "#/components/responses/TooLarge"
        "415":
          $ref: "#/components/responses/UnsupportedMediaType"
        "422":
          $ref: "#/components/responses/IdempotencyKeyReused"
        default:
          $ref: "#/components/responses/OtherError"
  /v1/mutable-data/{name}/permissions/{user}:
    put:
      operationId: put_v1_mutable_data_by_name_permissions_by_user
      tags:
        - Mutable data
      summary: Replace a user's permissions
      security:
        - token:
            - LOW_LEVEL_API
      parameters:
        - name: name
          in: path
          description: Any text; in the `RAW` namespace, the address in URL-safe base64 or hex
          required: true
          schema:
            type: string
        - name: user
          in: path
          description: "`anyone`, or a signing key in base64"
          required: true
          schema:
            type: string
        - $ref: "#/components/parameters/IdempotencyKeyHeader"
        - $ref: "#/components/parameters/NamespaceHeader"
        - $ref: "#/components/parameters/NamespaceEncodingHeader"
        - $ref: "#/components/parameters/NamespaceQuery"
        - $ref: "#/components/parameters/TagTypeHeader"
        - $ref: "#/components/parameters/TypeTagHeader"
        - $ref: "#/components/parameters/TypeTagQuery"
        - $ref: "#/components/parameters/RequiredIfMatchHeader"
        - $ref: "#/components/parameters/IfNoneMatchHeader"
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/PermissionChange"
            examples:
              PermissionChange:
                $ref: "#/components/examples/PermissionChange"
      responses:
        "200":
          $ref: "#/components/responses/RecordVersionWithETag"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorised"
        "403":
          $ref: "#/components/responses/Forbidden"
        "404":
          $ref: "#/components/responses/NotFound"
        "412":
          $ref: "#/components/responses/PreconditionFailed"
        "413":
          $ref: "#/components/responses/TooLarge"
        "415":
          $ref: "#/components/responses/UnsupportedMediaType"
        "422":
          $ref: "#/components/responses/IdempotencyKeyReused"
        "428":
          $ref: "#/components/responses/PreconditionRequired"
        default:
          $ref: "#/components/responses/OtherError"
    delete:
      operationId: delete_v1_mutable_data_by_name_permissions_by_user
      tags:
        - Mutable data
      summary: Remove a user's permissions
      security:
        - token:
            - LOW_LEVEL_API
      parameters:
        - name: name
          in: path
          description: Any text; in the `RAW` namespace, the address in URL-safe base64 or hex
          required: true
          schema:
            type: string
        - name: user
          in: path
          description: "`anyone`, or a signing key in base64"
          required: true
          schema:
            type: string
        - $ref: "#/components/parameters/IdempotencyKeyHeader"
        - $ref: "#/components/parameters/NamespaceHeader"
        - $ref: "#/components/parameters/NamespaceEncodingHeader"
        - $ref: "#/components/parameters/NamespaceQuery"
        - $ref: "#/components/parameters/TagTypeHeader"
        - $ref: "#/components/parameters/TypeTagHeader"
        - $ref: "#/components/parameters/TypeTagQuery"
        - $ref: "#/components/parameters/RequiredIfMatchHeader"
        - $ref: "#/components/parameters/IfNoneMatchHeader"
      responses:
        "200":
          $ref: "#/components/responses/RecordVersionWithETag"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorised"
        "403":
          $ref: "#/components/responses/Forbidden"
        "404":
          $ref: "#/components/responses/NotFound"
        "412":
          $ref: "#/components/responses/PreconditionFailed"
        "422":
          $ref: "#/components/responses/IdempotencyKeyReused"
        "428":
          $ref: "#/components/responses/PreconditionRequired"
        default:
          $ref: "#/components/responses/OtherError"
  /_admin/reset:
    post:
      operationId: post_admin_reset
      tags:
        - Admin
      summary: Empty the whole store, or return it to the seed
      description: It also clears the sessions, the faults and the journal, and publishes the `site` folders again.
      security:
        - {}
        - adminToken: []
      responses:
        "200":
          $ref: "#/components/responses/Ok"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorised"
        "403":
          $ref: "#/components/responses/Forbidden"
        default:
          $ref: "#/components/responses/OtherError"
  /_admin/snapshot:
    get:
      operationId: get_admin_snapshot
      tags:
        - Admin
      summary: Download the whole store as one file
      description: The snapshot shows the store as it was when the first byte was read.
      security:
        - {}
        - adminToken: []
      responses:
        "200":
          description: The snapshot
          content:
            application/octet-stream:
              schema:
                $ref: "#/components/schemas/Binary"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorised"
        "403":
          $ref: "#/components/responses/Forbidden"
        default:
          $ref: "#/components/responses/OtherError"
    put:
      operationId: put_admin_snapshot
      tags:
        - Admin
      summary: Replace the store with a snapshot
      description: A damaged snapshot is refused, and changes nothing. The method takes the path of a file, its bytes or a stream.
      security:
        - {}
        - adminToken: []
      requestBody:
        required: true
        content:
          application/octet-stream:
            schema:
              $ref: "#/components/schemas/Binary"
      responses:
        "200":
          $ref: "#/components/responses/Ok"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorised"
        "403":
          $ref: "#/components/responses/Forbidden"
        "413":
          $ref: "#/components/responses/TooLarge"
        "415":
          $ref: "#/components/responses/UnsupportedMediaType"
        default:
          $ref: "#/components/responses/OtherError"
  /_admin/records:
    get:
      operationId: get_admin_records
      tags:
        - Admin
      summary: List or search the stored records, a page at a time
      security:
        - {}
        - adminToken: []
      parameters:
        - name: q
          in: query
          description: Searches for part of a name, the first 8 or more characters of an address, or a text whose SHA-256 is the address
          schema:
            type: string
        - name: account
          in: query
          description: Lists only the records that this account created or owns
          schema:
            type: string
        - name: app
          in: query
          description: Lists only the records created by the app with this id or `identity`
          schema:
            type: string
        - name: kind
          in: query
          description: Lists only the records of this kind
          schema:
            enum:
              - structured
              - public-appendable
              - private-appendable
              - mutable
            type: string
        - name: state
          in: query
          description: Lists only the records in this state
          schema:
            enum:
              - live
              - deleted
              - unclaimable
            type: string
        - name: order
          in: query
          description: The order of the rows. `modified` puts the latest first. `name` and `modified` have to read every record. Defaults to `address`
          schema:
            enum:
              - address
              - name
              - modified
            type: string
        - name: limit
          in: query
          description: The most rows to return, from 1 to 1,000
          schema:
            type: integer
            default: 100
        - name: after
          in: query
          description: The `next` value of the previous page. Defaults to the first page
          schema:
            type: string
      responses:
        "200":
          description: Done
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/RecordSummaryPage"
              examples:
                RecordSummaryPage:
                  $ref: "#/components/examples/RecordSummaryPage"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorised"
        "403":
          $ref: "#/components/responses/Forbidden"
        default:
          $ref: "#/components/responses/OtherError"
    post:
      operationId: post_admin_records
      tags:
        - Admin
      summary: Create a record as an app would through `/v1`
      security:
        - {}
        - adminToken: []
      parameters:
        - name: account
          in: query
          description: The account's name
          required: true
          schema:
            type: string
        - $ref: "#/components/parameters/RequiredAppQuery"
        - name: kind
          in: query
          description: The record's kind
          schema:
            enum:
              - structured
              - public-appendable
              - private-appendable
              - mutable
            type: string
            default: structured
        - name: name
          in: query
          description: The record's name, as in `/v1`
          required: true
          schema:
            type: string
        - name: namespace
          in: query
          description: The namespace of the name. Defaults to the app's id
          schema:
            type: string
        - name: typeTag
          in: query
          description: The type tag of structured or mutable data. Defaults to `500`
          schema:
            $ref: "#/components/schemas/U64"
        - name: encryption
          in: query
          description: How to encrypt the content of structured data. Defaults to `NONE`
          schema:
            enum:
              - NONE
              - SYMMETRIC
              - ASYMMETRIC
            type: string
      requestBody:
        required: false
        content:
          application/octet-stream:
            schema:
              $ref: "#/components/schemas/Binary"
      responses:
        "200":
          $ref: "#/components/responses/RecordSummary"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorised"
        "403":
          $ref: "#/components/responses/Forbidden"
        "404":
          $ref: "#/components/responses/NotFound"
        "409":
          $ref: "#/components/responses/Conflict"
        "413":
          $ref: "#/components/responses/TooLarge"
        "415":
          $ref: "#/components/responses/UnsupportedMediaType"
        default:
          $ref: "#/components/responses/OtherError"
  /_admin/records/{kind}/{address}:
    get:
      operationId: get_admin_records_by_kind_by_address
      tags:
        - Admin
      summary: Get a stored record, with the start of its content
      security:
        - {}
        - adminToken: []
      parameters:
        - name: kind
          in: path
          description: The record's kind
          required: true
          schema:
            enum:
              - structured
              - public-appendable
              - private-appendable
              - mutable
            type: string
        - name: address
          in: path
          description: The record's address, in hex or base64
          required: true
          schema:
            type: string
        - name: typeTag
          in: query
          description: The type tag of structured or mutable data. Defaults to `500`
          schema:
            $ref: "#/components/schemas/U64"
        - $ref: "#/components/parameters/DataVersionQuery"
        - $ref: "#/components/parameters/DecryptQuery"
        - name: before
          in: query
          description: Lists the items of appendable data that precede this index. Defaults to the latest items
          schema:
            type: integer
      responses:
        "200":
          description: Done
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/RecordDetail"
              examples:
                RecordDetail:
                  $ref: "#/components/examples/RecordDetail"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorised"
        "403":
          $ref: "#/components/responses/Forbidden"
        "404":
          $ref: "#/components/responses/NotFound"
        default:
          $ref: "#/components/responses/OtherError"
    delete:
      operationId: delete_admin_records_by_kind_by_address
      tags:
        - Admin
      summary: Take a record out of the store, whoever owns it, as if it had never been made
      security:
        - {}
        - adminToken: []
      parameters:
        - name: kind
          in: path
          description: The record's kind
          required: true
          schema:
            enum:
              - structured
              - public-appendable
              - private-appendable
              - mutable
            type: string
        - name: address
          in: path
          description: The record's address, in hex or base64
          required: true
          schema:
            type: string
        - name: typeTag
          in: query
          description: The type tag of structured or mutable data. Defaults to `500`
          schema:
            $ref: "#/components/schemas/U64"
      responses:
        "200":
          $ref: "#/components/responses/Ok"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorised"
        "403":
          $ref: "#/components/responses/Forbidden"
        "404":
          $ref: "#/components/responses/NotFound"
        default:
          $ref: "#/components/responses/OtherError"
  /_admin/records/{kind}/{address}/content:
    get:
      operationId: get_admin_records_by_kind_by_address_content
      tags:
        - Admin
      summary: Read the whole content of structured data, of an item or of an entry
      security:
        - {}
        - adminToken: []
      parameters:
        - name: kind
          in: path
          description: The record's kind
          required: true
          schema:
            enum:
              - structured
              - public-appendable
              - private-appendable
              - mutable
            type: string
        - name: address
          in: path
          description: The record's address, in hex or base64
          required: true
          schema:
            type: string
        - name: typeTag
          in: query
          description: The type tag of structured or mutable data. Defaults to `500`
          schema:
            $ref: "#/components/schemas/U64"
        - $ref: "#/components/parameters/IndexQuery"
        - $ref: "#/components/parameters/KeyQuery"
        - $ref: "#/components/parameters/DataVersionQuery"
        - $ref: "#/components/parameters/DecryptQuery"
      responses:
        "200":
          $ref: "#/components/responses/Binary"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorised"
        "403":
          $ref: "#/components/responses/Forbidden"
        "404":
          $ref: "#/components/responses/NotFound"
        "410":
          $ref: "#/components/responses/Gone"
        default:
          $ref: "#/components/responses/OtherError"
    put:
      operationId: put_admin_records_by_kind_by_address_content
      tags:
        - Admin
      summary: As an app, update structured data, append an item, or write an entry
      security:
        - {}
        - adminToken: []
      parameters:
        - name: kind
          in: path
          description: The record's kind
          required: true
          schema:
            enum:
              - structured
              - public-appendable
              - private-appendable
              - mutable
            type: string
        - name: address
          in: path
          description: The record's address, in hex or base64
          required: true
          schema:
            type: string
        - name: typeTag
          in: query
          description: The type tag of structured or mutable data. Defaults to `500`
          schema:
            $ref: "#/components/schemas/U64"
        - $ref: "#/components/parameters/IndexQuery"
        - $ref: "#/components/parameters/KeyQuery"
        - name: account
          in: query
          description: The account's name
          required: true
          schema:
            type: string
        - $ref: "#/components/parameters/RequiredAppQuery"
        - $ref: "#/components/parameters/VersionQuery"
      requestBody:
        required: false
        content:
          application/octet-stream:
            schema:
              $ref: "#/components/schemas/Binary"
      responses:
        "200":
          $ref: "#/components/responses/RecordSummary"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorised"
        "403":
          $ref: "#/components/responses/Forbidden"
        "404":
          $ref: "#/components/responses/NotFound"
        "409":
          $ref: "#/components/responses/Conflict"
        "410":
          $ref: "#/components/responses/Gone"
        "412":
          $ref: "#/components/responses/PreconditionFailed"
        "413":
          $ref: "#/components/responses/TooLarge"
        "415":
          $ref: "#/components/responses/UnsupportedMediaType"
        default:
          $ref: "#/components/responses/OtherError"
    delete:
      operationId: delete_admin_records_by_kind_by_address_content
      tags:
        - Admin
      summary: As an app, delete structured data, an item or an entry
      security:
        - {}
        - adminToken: []
      parameters:
        - name: kind
          in: path
          description: The record's kind
          required: true
          schema:
            enum:
              - structured
              - public-appendable
              - private-appendable
              - mutable
            type: string
        - name: address
          in: path
          description: The record's address, in hex or base64
          required: true
          schema:
            type: string
        - name: typeTag
          in: query
          description: The type tag of structured or mutable data. Defaults to `500`
          schema:
            $ref: "#/components/schemas/U64"
        - $ref: "#/components/parameters/IndexQuery"
        - $ref: "#/components/parameters/KeyQuery"
        - name: account
          in: query
          description: The account's name
          required: true
          schema:
            type: string
        - $ref: "#/components/parameters/RequiredAppQuery"
        - $ref: "#/components/parameters/VersionQuery"
      responses:
        "200":
          $ref: "#/components/responses/RecordSummary"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorised"
        "403":
          $ref: "#/components/responses/Forbidden"
        "404":
          $ref: "#/components/responses/NotFound"
        "410":
          $ref: "#/components/responses/Gone"
        "412":
          $ref: "#/components/responses/PreconditionFailed"
        default:
          $ref: "#/components/responses/OtherError"
  /_admin/mutable-data/{address}/owner:
    put:
      operationId: put_admin_mutable_data_by_address_owner
      tags:
        - Admin
      summary: Give a mutable record to a new owner, which no app can do
      security:
        - {}
        - adminToken: []
      parameters:
        - name: address
          in: path
          description: The record's address, in hex or base64
          required: true
          schema:
            type: string
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/Transfer"
            examples:
              Transfer:
                $ref: "#/components/examples/Transfer"
      responses:
        "200":
          $ref: "#/components/responses/RecordSummary"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorised"
        "403":
          $ref: "#/components/responses/Forbidden"
        "404":
          $ref: "#/components/responses/NotFound"
        "409":
          $ref: "#/components/responses/Conflict"
        "413":
          $ref: "#/components/responses/TooLarge"
        "415":
          $ref: "#/components/responses/UnsupportedMediaType"
        default:
          $ref: "#/components/responses/OtherError"
  /_admin/files:
    get:
      operationId: get_admin_files
      tags:
        - Admin
      summary: List a directory of an account's drive, or of an app's folder
      security:
        - {}
        - adminToken: []
      parameters:
        - $ref: "#/components/parameters/RequiredAccountQuery"
        - $ref: "#/components/parameters/AppQuery"
        - $ref: "#/components/parameters/PathQuery"
        - name: prefix
          in: query
          description: Lists only the names that start with this text
          schema:
            type: string
        - name: limit
          in: query
          description: The most rows to return, from 1 to 1,000
          schema:
            type: integer
            default: 100
        - name: after
          in: query
          description: The `next` value of the previous page. Defaults to the first page
          schema:
            type: string
      responses:
        "200":
          description: Done
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/FilePage"
              examples:
                FilePage:
                  $ref: "#/components/examples/FilePage"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorised"
        "403":
          $ref: "#/components/responses/Forbidden"
        "404":
          $ref: "#/components/responses/NotFound"
        default:
          $ref: "#/components/responses/OtherError"
    delete:
      operationId: delete_admin_files
      tags:
        - Admin
      summary: Delete a file, or a directory with all that is in it
      security:
        - {}
        - adminToken: []
      parameters:
        - $ref: "#/components/parameters/RequiredAccountQuery"
        - $ref: "#/components/parameters/AppQuery"
        - $ref: "#/components/parameters/PathQuery"
      responses:
        "200":
          $ref: "#/components/responses/Ok"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorised"
        "403":
          $ref: "#/components/responses/Forbidden"
        "404":
          $ref: "#/components/responses/NotFound"
        default:
          $ref: "#/components/responses/OtherError"
  /_admin/files/content:
    get:
      operationId: get_admin_files_content
      tags:
        - Admin
      summary: Download a file
      security:
        - {}
        - adminToken: []
      parameters:
        - $ref: "#/components/parameters/RequiredAccountQuery"
        - $ref: "#/components/parameters/AppQuery"
        - $ref: "#/components/parameters/PathQuery"
      responses:
        "200":
          $ref: "#/components/responses/Binary"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorised"
        "403":
          $ref: "#/components/responses/Forbidden"
        "404":
          $ref: "#/components/responses/NotFound"
        default:
          $ref: "#/components/responses/OtherError"
    post:
      operationId: post_admin_files_content
      tags:
        - Admin
      summary: Store a new file, in a directory that exists
      security:
        - {}
        - adminToken: []
      parameters:
        - $ref: "#/components/parameters/RequiredAccountQuery"
        - $ref: "#/components/parameters/AppQuery"
        - $ref: "#/components/parameters/PathQuery"
        - $ref: "#/components/parameters/MetadataQuery"
      requestBody:
        required: false
        content:
          application/octet-stream:
            schema:
              $ref: "#/components/schemas/Binary"
      responses:
        "200":
          $ref: "#/components/responses/Ok"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorised"
        "403":
          $ref: "#/components/responses/Forbidden"
        "404":
          $ref: "#/components/responses/NotFound"
        "413":
          $ref: "#/components/responses/TooLarge"
        "415":
          $ref: "#/components/responses/UnsupportedMediaType"
        default:
          $ref: "#/components/responses/OtherError"
    put:
      operationId: put_admin_files_content
      tags:
        - Admin
      summary: Store a file, and replace any file at that path in the same commit
      security:
        - {}
        - adminToken: []
      parameters:
        - $ref: "#/components/parameters/RequiredAccountQuery"
        - $ref: "#/components/parameters/AppQuery"
        - $ref: "#/components/parameters/PathQuery"
        - $ref: "#/components/parameters/MetadataQuery"
      requestBody:
        required: false
        content:
          application/octet-stream:
            schema:
              $ref: "#/components/schemas/Binary"
      responses:
        "200":
          $ref: "#/components/responses/Ok"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorised"
        "403":
          $ref: "#/components/responses/Forbidden"
        "404":
          $ref: "#/components/responses/NotFound"
        "413":
          $ref: "#/components/responses/TooLarge"
        "415":
          $ref: "#/components/responses/UnsupportedMediaType"
        default:
          $ref: "#/components/responses/OtherError"
  /_admin/directories:
    post:
      operationId: post_admin_directories
      tags:
        - Admin
      summary: Make a directory, in one that exists
      security:
        - {}
        - adminToken: []
      parameters:
        - $ref: "#/components/parameters/RequiredAccountQuery"
        - $ref: "#/components/parameters/AppQuery"
        - $ref: "#/components/parameters/PathQuery"
        - $ref: "#/components/parameters/MetadataQuery"
      responses:
        "200":
          $ref: "#/components/responses/Ok"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorised"
        "403":
          $ref: "#/components/responses/Forbidden"
        "404":
          $ref: "#/components/responses/NotFound"
        default:
          $ref: "#/components/responses/OtherError"
  /_admin/public-names:
    get:
      operationId: get_admin_public_names
      tags:
        - Admin
      summary: List the public names, with their services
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
                  $ref: "#/components/schemas/PublicName"
              examples:
                PublicNameList:
                  $ref: "#/components/examples/PublicNameList"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorised"
        "403":
          $ref: "#/components/responses/Forbidden"
        default:
          $ref: "#/components/responses/OtherError"
  /_admin/sites:
    get:
      operationId: get_admin_sites
      tags:
        - Admin
      summary: List the published sites, by host name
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
                  $ref: "#/components/schemas/Site"
              examples:
                SiteList:
                  $ref: "#/components/examples/SiteList"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorised"
        "403":
          $ref: "#/components/responses/Forbidden"
        default:
          $ref: "#/components/responses/OtherError"
  /_admin/status:
    get:
      operationId: get_admin_status
      tags:
        - Admin
      summary: Get the approval mode, the current account, the launcher's time and its backend
      security:
        - {}
        - adminToken: []
      responses:
        "200":
          description: Done
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Status"
              examples:
                Status:
                  $ref: "#/components/examples/Status"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorised"
        "403":
          $ref: "#/components/responses/Forbidden"
        default:
          $ref: "#/components/responses/OtherError"
  /_admin/accounts:
    get:
      operationId: get_admin_accounts
      tags:
        - Admin
      summary: List the accounts, by name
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
                  $ref: "#/components/schemas/Account"
              examples:
                AccountList:
                  $ref: "#/components/examples/AccountList"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorised"
        "403":
          $ref: "#/components/responses/Forbidden"
        default:
          $ref: "#/components/responses/OtherError"
  /_admin/current-account:
    put:
      operationId: put_admin_current_account
      tags:
        - Admin
      summary: Choose the account that apps act for if they name none, and create it if needed
      security:
        - {}
        - adminToken: []
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/AccountChoice"
            examples:
              AccountChoice:
                $ref: "#/components/examples/AccountChoice"
      responses:
        "200":
          description: Done
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Account"
              examples:
                Account:
                  $ref: "#/components/examples/Account"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorised"
        "403":
          $ref: "#/components/responses/Forbidden"
        "413":
          $ref: "#/components/responses/TooLarge"
        "415":
          $ref: "#/components/responses/UnsupportedMediaType"
        default:
          $ref: "#/components/responses/OtherError"
  /_admin/apps:
    get:
      operationId: get_admin_apps
      tags:
        - Admin
      summary: List the apps that have been authorised, by account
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
                  $ref: "#/components/schemas/AppSummary"
              examples:
                AppSummaryList:
                  $ref: "#/components/examples/AppSummaryList"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorised"
        "403":
          $ref: "#/components/responses/Forbidden"
        default:
          $ref: "#/components/responses/OtherError"
  /_admin/tokens:
    post:
      operationId: post_admin_tokens
      tags:
        - Admin
      summary: Make a bearer token, whatever the approval mode
      description: To give only the account, you can pass its name to the method in place of the options.
      security:
        - {}
        - adminToken: []
      requestBody:
        required: false
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/TokenRequest"
            examples:
              TokenRequest:
                $ref: "#/components/examples/TokenRequest"
      responses:
        "200":
          description: Done
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Token"
              examples:
                Token:
                  $ref: "#/components/examples/Token"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorised"
        "403":
          $ref: "#/components/responses/Forbidden"
        "413":
          $ref: "#/components/responses/TooLarge"
        "415":
          $ref: "#/components/responses/UnsupportedMediaType"
        default:
          $ref: "#/components/responses/OtherError"
  /_admin/approval:
    put:
      operationId: put_admin_approval
      tags:
        - Admin
      summary: Set how `POST /auth` is decided from now on
      security:
        - {}
        - adminToken: []
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/Approval"
            examples:
              Approval:
                $ref: "#/components/examples/Approval"
      responses:
        "200":
          $ref: "#/components/responses/Ok"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorised"
        "403":
          $ref: "#/components/responses/Forbidden"
        "413":
          $ref: "#/components/responses/TooLarge"
        "415":
          $ref: "#/components/responses/UnsupportedMediaType"
        default:
          $ref: "#/components/responses/OtherError"
  /_admin/auth-requests:
    get:
      operationId: get_admin_auth_requests
      tags:
        - Admin
      summary: List the authorisations that wait for a decision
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
                  $ref: "#/components/schemas/WaitingAuthRequest"
              examples:
                WaitingAuthRequestList:
                  $ref: "#/components/examples/WaitingAuthRequestList"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorised"
        "403":
          $ref: "#/components/responses/Forbidden"
        default:
          $ref: "#/components/responses/OtherError"
  /_admin/auth-requests/{id}:
    post:
      operationId: post_admin_auth_requests_by_id
      tags:
        - Admin
      summary: Approve or deny a waiting authorisation
      security:
        - {}
        - adminToken: []
      parameters:
        - name: id
          in: path
          description: The request's id
          required: true
          schema:
            type: string
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/Decision"
            examples:
              Decision:
                $ref: "#/components/examples/Decision"
      responses:
        "200":
          $ref: "#/components/responses/Ok"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorised"
        "403":
          $ref: "#/components/responses/Forbidden"
        "404":
          $ref: "#/components/responses/NotFound"
        "413":
          $ref: "#/components/responses/TooLarge"
        "415":
          $ref: "#/components/responses/UnsupportedMediaType"
        default:
          $ref: "#/components/responses/OtherError"
  /_admin/sessions:
    get:
      operationId: get_admin_sessions
      tags:
        - Admin
      summary: List the live sessions, with their open handles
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
                  $ref: "#/components/schemas/Session"
              examples:
                SessionList:
                  $ref: "#/components/examples/SessionList"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorised"
        "403":
          $ref: "#/components/responses/Forbidden"
        default:
          $ref: "#/components/responses/OtherError"
  /_admin/sessions/{id}:
    delete:
      operationId: delete_admin_sessions_by_id
      tags:
        - Admin
      summary: End a session, and free its handles
      security:
        - {}
        - adminToken: []
      parameters:
        - name: id
          in: path
          description: The session's id
          required: true
          schema:
            type: string
      responses:
        "200":
          $ref: "#/components/responses/Ok"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorised"
        "403":
          $ref: "#/components/responses/Forbidden"
        "404":
          $ref: "#/components/responses/NotFound"
        default:
          $ref: "#/components/responses/OtherError"
  /_admin/requests:
    get:
      operationId: get_admin_requests
      tags:
        - Admin
      summary: List the matching requests among the latest 1,000, oldest first
      security:
        - {}
        - adminToken: []
      parameters:
        - $ref: "#/components/parameters/MethodQuery"
        - name: path
          in: query
          description: Matches only paths that start with this, not counting `/0.5` or `/0.6`. A `*` matches any text
          schema:
            type: string
        - $ref: "#/components/parameters/AccountQuery"
        - name: status
          in: query
          description: Matches only the requests that got this HTTP status
          schema:
            type: integer
        - name: detailed
          in: query
          description: Returns each request as a `DetailedJournalEntry`. Defaults to `false`
          schema:
            type: boolean
      responses:
        "200":
          description: Done
          content:
            application/json:
              schema:
                type: array
                items:
                  $ref: "#/components/schemas/JournalEntry"
              examples:
                JournalEntryList:
                  $ref: "#/components/examples/JournalEntryList"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorised"
        "403":
          $ref: "#/components/responses/Forbidden"
        default:
          $ref: "#/components/responses/OtherError"
    delete:
      operationId: delete_admin_requests
      tags:
        - Admin
      summary: Empty the whole journal of requests
      security:
        - {}
        - adminToken: []
      responses:
        "200":
          $ref: "#/components/responses/Ok"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorised"
        "403":
          $ref: "#/components/responses/Forbidden"
        default:
          $ref: "#/components/responses/OtherError"
  /_admin/faults:
    get:
      operationId: get_admin_faults
      tags:
        - Admin
      summary: List the faults that are still to happen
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
                  $ref: "#/components/schemas/Fault"
              examples:
                FaultList:
                  $ref: "#/components/examples/FaultList"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorised"
        "403":
          $ref: "#/components/responses/Forbidden"
        default:
          $ref: "#/components/responses/OtherError"
    post:
      operationId: post_admin_faults
      tags:
        - Admin
      summary: Make matching requests fail, lag or lose their connection
      security:
        - {}
        - adminToken: []
      requestBody:
        required: false
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/NewFault"
            examples:
              NewFault:
                $ref: "#/components/examples/NewFault"
      responses:
        "200":
          description: Done
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Fault"
              examples:
                Fault:
                  $ref: "#/components/examples/Fault"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorised"
        "403":
          $ref: "#/components/responses/Forbidden"
        "413":
          $ref: "#/components/responses/TooLarge"
        "415":
          $ref: "#/components/responses/UnsupportedMediaType"
        default:
          $ref: "#/components/responses/OtherError"
    delete:
      operationId: delete_admin_faults
      tags:
        - Admin
      summary: Remove every fault
      security:
        - {}
        - adminToken: []
      responses:
        "200":
          $ref: "#/components/responses/Ok"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorised"
        "403":
          $ref: "#/components/responses/Forbidden"
        default:
          $ref: "#/components/responses/OtherError"
  /_admin/faults/rule:
    delete:
      operationId: delete_admin_faults_rule
      tags:
        - Admin
      summary: Remove one fault
      description: Give the rule as you added it, or as `faults` lists it. The rule is found even if its `times` has counted down since.
      security:
        - {}
        - adminToken: []
      parameters:
        - $ref: "#/components/parameters/MethodQuery"
        - name: path
          in: query
          description: Matches only paths that start with this, not counting `/0.5` or `/0.6`. A `*` matches any text
          schema:
            type: string
        - $ref: "#/components/parameters/AccountQuery"
        - name: app
          in: query
          description: Matches only the requests of the app with this id or `identity`
          schema:
            type: string
        - name: times
          in: query
          description: How many more requests the rule applies to. Defaults to no limit
          schema:
            type: integer
        - name: errorCode
          in: query
          description: Replies with this error instead of running the operation
          schema:
            type: integer
        - name: status
          in: query
          description: Replies with this status, from 400 to 599, instead of running the operation
          schema:
            type: integer
        - name: delayMs
          in: query
          description: Waits this many milliseconds first, up to ten minutes
          schema:
            type: integer
        - name: drop
          in: query
          description: Closes the connection before the operation runs, or after it, as if the reply were lost. It also cuts open watch streams
          schema:
            enum:
              - before
              - after
            type: string
      responses:
        "200":
          $ref: "#/components/responses/Ok"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorised"
        "403":
          $ref: "#/components/responses/Forbidden"
        "404":
          $ref: "#/components/responses/NotFound"
        default:
          $ref: "#/components/responses/OtherError"
  /_admin/clock:
    post:
      operationId: post_admin_clock
      tags:
        - Admin
      summary: Move the launcher's clock forwards, and return the new time
      description: "`seconds` is how far to move it. Sessions and waiting authorisations expire by this clock, and timestamps come from it."
      security:
        - {}
        - adminToken: []
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/ClockAdvance"
            examples:
              ClockAdvance:
                $ref: "#/components/examples/ClockAdvance"
      responses:
        "200":
          $ref: "#/components/responses/Clock"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorised"
        "403":
          $ref: "#/components/responses/Forbidden"
        "413":
          $ref: "#/components/responses/TooLarge"
        "415":
          $ref: "#/components/responses/UnsupportedMediaType"
        default:
          $ref: "#/components/responses/OtherError"
    delete:
      operationId: delete_admin_clock
      tags:
        - Admin
      summary: Put the launcher's clock back, and return the new time
      description: It undoes every `advanceClock`. What has expired stays expired, and timestamps stay as they were written.
      security:
        - {}
        - adminToken: []
      responses:
        "200":
          $ref: "#/components/responses/Clock"
        "400":
          $ref: "#/components/responses/BadRequest"
        "401":
          $ref: "#/components/responses/Unauthorised"
        "403":
          $ref: "#/components/responses/Forbidden"
        default:
          $ref: "#/components/responses/OtherError"
  /:
    get:
      operationId: get
      tags:
        - Admin
      summary: Go to the console
      security: []
      responses:
        "302":
          description: To `/_admin/`
        "403":
          $ref: "#/components/responses/Forbidden"
        default:
          $ref: "#/components/responses/OtherError"
    head:
      operationId: head
      tags:
        - Admin
      summary: Go to the console
      security: []
      responses:
        "302":
          description: To `/_admin/`
        "403":
          $ref: "#/components/responses/Forbidden"
        default:
          $ref: "#/components/responses/OtherError"
  /_admin:
    get:
      operationId: get_admin
      tags:
        - Admin
      summary: Open the console
      security: []
      responses:
        "200":
          description: The document
          content:
            text/html:
              schema:
                type: string
        "403":
          $ref: "#/components/responses/Forbidden"
        default:
          $ref: "#/components/responses/OtherError"
    head:
      operationId: head_admin
      tags:
        - Admin
      summary: Open the console
      security: []
      responses:
        "200":
          description: The document
        "403":
          $ref: "#/components/responses/Forbidden"
        default:
          $ref: "#/components/responses/OtherError"
  /_admin/console.js:
    get:
      operationId: get_admin_console_js
      tags:
        - Admin
      summary: Get the console's script
      security: []
      responses:
        "200":
          description: The document
          content:
            text/javascript:
              schema:
                type: string
        "403":
          $ref: "#/components/responses/Forbidden"
        default:
          $ref: "#/components/responses/OtherError"
    head:
      operationId: head_admin_console_js
      tags:
        - Admin
      summary: Get the console's script
      security: []
      responses:
        "200":
          description: The document
        "403":
          $ref: "#/components/responses/Forbidden"
        default:
          $ref: "#/components/responses/OtherError"
  /_admin/console.css:
    get:
      operationId: get_admin_console_css
      tags:
        - Admin
      summary: Get the console's styles
      security: []
      responses:
        "200":
          description: The document
          content:
            text/css:
              schema:
                type: string
        "403":
          $ref: "#/components/responses/Forbidden"
        default:
          $ref: "#/components/responses/OtherError"
    head:
      operationId: head_admin_console_css
      tags:
        - Admin
      summary: Get the console's styles
      security: []
      responses:
        "200":
          description: The document
        "403":
          $ref: "#/components/responses/Forbidden"
        default:
          $ref: "#/components/responses/OtherError"
  /_admin/reference.json:
    get:
      operationId: get_admin_reference_json
      tags:
        - Admin
      summary: Get this description as the console's reference shows it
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
        "403":
          $ref: "#/components/responses/Forbidden"
        default:
          $ref: "#/components/responses/OtherError"
    head:
      operationId: head_admin_reference_json
      tags:
        - Admin
      summary: Get this description as the console's reference shows it
      security: []
      responses:
        "200":
          description: Done
        "403":
          $ref: "#/components/responses/Forbidden"
        default:
          $ref: "#/components/responses/OtherError"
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
    Account:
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
          $ref: "#/components/schemas/Base64"
          description: The public half of the account's main key, in base64
        isCurrent:
          type: boolean
    AccountChoice:
      type: object
      required:
        - name
      properties:
        name:
          type: string
    Actor:
      type: object
      required:
        - account
        - app
      properties:
        account:
          type: string
          description: The account's name
        app:
          type: string
          description: The app's id or, if the account has several apps with that id, its `identity`
    App:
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
    AppSummary:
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
          description: Tells apart apps that have the same id, but another vendor or site
        account:
          type: string
        app:
          $ref: "#/components/schemas/App"
        site:
          anyOf:
            - type: string
            - type: "null"
          description: The `.safenet` site that the app was authorised from, if any
        signKey:
          $ref: "#/components/schemas/Base64"
          description: The app's own public key in base64, which the permissions of mutable data name
    AppendableDraft:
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
          $ref: "#/components/schemas/HandleId"
        isOwner:
          type: boolean
        version:
          $ref: "#/components/schemas/U64"
        filterType:
          $ref: "#/components/schemas/FilterType"
        dataLength:
          type: integer
        deletedDataLength:
          type: integer
    AppendableId:
      type: object
      required:
        - name
      properties:
        name:
          $ref: "#/components/schemas/Bytes"
        isPrivate:
          type: boolean
          description: "`false` by default"
    AppendableMetadata:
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
          $ref: "#/components/schemas/U64"
        filterType:
          $ref: "#/components/schemas/FilterType"
        dataLength:
          type: integer
        deletedDataLength:
          type: integer
        filterLength:
          type: integer
    AppendableOptions:
      type: object
      properties:
        isPrivate:
          type: boolean
          description: "`false` by default"
        filterType:
          enum:
            - BlackList
            - WhiteList
            - BLACK_LIST
            - WHITE_LIST
          type: string
          description: '`"BlackList"` by default'
        filterKeys:
          type: array
          items:
            $ref: "#/components/schemas/KeyRef"
        owners:
          type: array
          items:
            $ref: "#/components/schemas/KeyRef"
        encryptKey:
          $ref: "#/components/schemas/KeyRef"
    AppendableRecord:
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
          $ref: "#/components/schemas/U64"
        owners:
          type: array
          items:
            $ref: "#/components/schemas/Base64"
        filterType:
          $ref: "#/components/schemas/FilterType"
        filterKeys:
          type: array
          items:
            $ref: "#/components/schemas/Base64"
        items:
          type: array
          items:
            $ref: "#/components/schemas/Item"
        next:
          anyOf:
            - description: "With `after` or `limit`: the `after` of the next page"
              type: integer
            - type: "null"
    AppendableResourceOptions:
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
          description: '`"BlackList"` by default'
        filterKeys:
          type: array
          items:
            $ref: "#/components/schemas/KeyRef"
        owners:
          type: array
          items:
            $ref: "#/components/schemas/KeyRef"
        encryptKey:
          $ref: "#/components/schemas/KeyRef"
    AppendedItem:
      additionalProperties: false
      type: object
      required:
        - index
        - dataId
      properties:
        index:
          type: integer
        dataId:
          $ref: "#/components/schemas/DataId"
    Approval:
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
    AuthRequest:
      type: object
      required:
        - app
        - permissions
      properties:
        app:
          $ref: "#/components/schemas/GivenApp"
        permissions:
          type: array
          items:
            enum:
              - LOW_LEVEL_API
              - SAFE_DRIVE_ACCESS
            type: string
    Base64:
      contentEncoding: base64
      type: string
      format: byte
      examples:
        - SGVsbG8=
    Binary:
      description: Raw bytes, neither JSON nor base64
      format: binary
      contentMediaType: application/octet-stream
    Bytes:
      description: Base64, or what `JSON.stringify` makes of a Buffer
      anyOf:
        - $ref: "#/components/schemas/Base64"
        - type: object
          required:
            - type
            - data
          properties:
            type:
              const: Buffer
              type: string
            data:
              type: array
              items:
                minimum: 0
                maximum: 255
                type: integer
    Clock:
      additionalProperties: false
      type: object
      required:
        - now
      properties:
        now:
          format: date-time
          type: string
    ClockAdvance:
      type: object
      required:
        - advanceSeconds
      properties:
        advanceSeconds:
          type: number
    ContentPreview:
      anyOf:
        - additionalProperties: false
          type: object
          required:
            - state
            - size
            - head
          properties:
            state:
              const: plain
              type: string
            size:
              type: integer
            head:
              $ref: "#/components/schemas/Base64"
            openedAs:
              $ref: "#/components/schemas/Actor"
            openedOnSite:
              type: string
              description: The site of that app, if it has one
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
    DataId:
      contentEncoding: base64
      description: A serialised data id
      type: string
      format: byte
      examples:
        - U0FGRQEAA2AtPoUYf3GlPOLQShxGUPWS7bf3NrmXTX/W8euw3XO3
    Decision:
      type: object
      required:
        - approve
      properties:
        approve:
          type: boolean
    DirectoryInfo:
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
          const: false
          type: boolean
    DirectoryListing:
      additionalProperties: false
      type: object
      required:
        - info
        - subDirectories
        - files
      properties:
        info:
          $ref: "#/components/schemas/DirectoryInfo"
        subDirectories:
          type: array
          items:
            $ref: "#/components/schemas/DirectoryInfo"
        files:
          type: array
          items:
            $ref: "#/components/schemas/FileInfo"
    DirectoryOptions:
      type: object
      properties:
        metadata:
          type: string
          description: '`""` by default'
        isPrivate:
          type: boolean
          description: "`false` by default"
    Encryption:
      enum:
        - NONE
        - PLAIN
        - SYMMETRIC
        - ASYMMETRIC
        - HYBRID
      type: string
    Entry:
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
          $ref: "#/components/schemas/Base64"
        version:
          $ref: "#/components/schemas/U64"
        signKeys:
          type: array
          items:
            $ref: "#/components/schemas/Base64"
        previousSignKeys:
          type: array
          items:
            $ref: "#/components/schemas/Base64"
        signatures:
          type: array
          items:
            $ref: "#/components/schemas/Signature"
    EntryAction:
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
          $ref: "#/components/schemas/Bytes"
        version:
          $ref: "#/components/schemas/U64"
        signKeys:
          type: array
          items:
            $ref: "#/components/schemas/Bytes"
        signatures:
          type: array
          items:
            $ref: "#/components/schemas/GivenSignature"
    EntryBatch:
      type: object
      required:
        - actions
      properties:
        actions:
          type: array
          items:
            $ref: "#/components/schemas/EntryAction"
    EntryVersion:
      additionalProperties: false
      type: object
      required:
        - key
        - version
      properties:
        key:
          type: string
        version:
          $ref: "#/components/schemas/U64"
    EntryVersions:
      additionalProperties: false
      type: object
      required:
        - entries
      properties:
        entries:
          type: array
          items:
            $ref: "#/components/schemas/EntryVersion"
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
    Fault:
      type: object
      properties:
        method:
          type: string
          description: Matches only requests with this HTTP method
        path:
          type: string
          description: Matches only paths that start with this, not counting `/0.5` or `/0.6`. A `*` matches any text
        account:
          type: string
          description: Matches only the requests of this account
        app:
          type: string
          description: Matches only the requests of the app with this id or `identity`
        times:
          type: integer
          description: How many more requests the rule applies to. Defaults to no limit
        errorCode:
          type: integer
          description: Replies with this error instead of running the operation
        status:
          type: integer
          description: Replies with this status, from 400 to 599, instead of running the operation
        delayMs:
          type: integer
          description: Waits this many milliseconds first, up to ten minutes
        drop:
          enum:
            - before
            - after
          type: string
          description: Closes the connection before the operation runs, or after it, as if the reply were lost. It also cuts open watch streams
    FileChanges:
      type: object
      properties:
        metadata:
          type: string
        name:
          type: string
    FileEntry:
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
          description: The size in bytes, or `null` for a directory
        metadata:
          type: string
        modifiedAt:
          format: date-time
          type: string
    FileInfo:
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
    FilePage:
      additionalProperties: false
      type: object
      required:
        - entries
        - next
      properties:
        entries:
          type: array
          items:
            $ref: "#/components/schemas/FileEntry"
        next:
          anyOf:
            - type: string
            - type: "null"
    FilterType:
      enum:
        - BlackList
        - WhiteList
      type: string
    GivenApp:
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
    GivenSignature:
      type: object
      required:
        - publicKey
        - signature
      properties:
        publicKey:
          $ref: "#/components/schemas/Bytes"
        signature:
          $ref: "#/components/schemas/Bytes"
    Grant:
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
            $ref: "#/components/schemas/Permission"
    Handle:
      additionalProperties: false
      type: object
      required:
        - handleId
      properties:
        handleId:
          $ref: "#/components/schemas/HandleId"
    HandleId:
      minimum: 1
      type: integer
      examples:
        - 1
    Identity:
      additionalProperties: false
      type: object
      required:
        - account
        - appId
        - site
        - signKey
        - appSignKey
        - encryptKey
      properties:
        account:
          type: string
        appId:
          type: string
        site:
          anyOf:
            - description: The `.safenet` site that the app runs on. It is part of which app this is
              type: string
            - type: "null"
        signKey:
          $ref: "#/components/schemas/Base64"
        appSignKey:
          $ref: "#/components/schemas/Base64"
        encryptKey:
          $ref: "#/components/schemas/Base64"
    Indexes:
      type: array
      items:
        type: integer
    Item:
      additionalProperties: false
      type: object
      required:
        - index
      properties:
        index:
          type: integer
        signKey:
          $ref: "#/components/schemas/Base64"
        dataId:
          $ref: "#/components/schemas/DataId"
        content:
          $ref: "#/components/schemas/Base64"
        size:
          description: In bytes. It is always given for content that was left out
          type: integer
        error:
          $ref: "#/components/schemas/Error"
    JournalCaller:
      additionalProperties: false
      type: object
      required:
        - account
        - app
        - site
      properties:
        account:
          type: string
        app:
          type: string
          description: The app's id
        site:
          anyOf:
            - type: string
            - type: "null"
    JournalEntry:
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
          description: The app's name, or `null` for a caller without a token
        account:
          anyOf:
            - type: string
            - type: "null"
        method:
          type: string
        path:
          type: string
        status:
          type: integer
          description: The HTTP status, or 0 if a fault dropped the connection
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
        host:
          type: string
          description: The `Host` header
        query:
          type: string
          description: The query string, without the `?`
        record:
          anyOf:
            - $ref: "#/components/schemas/RecordLocator"
            - type: "null"
          description: The record that the URL or the handle referred to, if any
        caller:
          anyOf:
            - $ref: "#/components/schemas/JournalCaller"
            - type: "null"
          description: The app of a live token or, on `POST /auth`, the app that asked for one
        hasToken:
          type: boolean
          description: Whether it had an `Authorization` header, even one with a dead token
        warnings:
          type: array
          items:
            type: string
          description: What a v0.6 route ignored, and what was probably meant. It is absent if there is nothing to warn of
        request:
          $ref: "#/components/schemas/JournalMessage"
          description: Present with the `journalBodies` option
        reply:
          $ref: "#/components/schemas/JournalMessage"
          description: Present with the `journalBodies` option
    JournalMessage:
      additionalProperties: false
      type: object
      required:
        - headers
        - body
        - encoding
        - size
      properties:
        headers:
          type: object
          additionalProperties:
            type: string
          description: The names are in lower case
        body:
          type: string
          description: The first 4 KiB, as text if they are UTF-8, and otherwise in base64
        encoding:
          enum:
            - utf8
            - base64
          type: string
        size:
          type: integer
          description: How many bytes of the body have passed in all
    KeptKey:
      additionalProperties: false
      type: object
      required:
        - handleId
        - publicKey
      properties:
        handleId:
          $ref: "#/components/schemas/HandleId"
        publicKey:
          $ref: "#/components/schemas/Base64"
    KeyOptions:
      type: object
      properties:
        purpose:
          enum:
            - sign
            - encrypt
          type: string
          description: '`"sign"` by default'
    KeyRef:
      description: A key handle, or a public key in base64
      anyOf:
        - type: integer
        - $ref: "#/components/schemas/Bytes"
      examples:
        - i7sIxrZAmXfd86HPpLUVY0yyACWYxyiEyf59DSzdI3c=
    ListedRecord:
      additionalProperties: false
      type: object
      required:
        - version
        - name
        - namespace
        - typeTag
        - address
      properties:
        url:
          type: string
        state:
          enum:
            - absent
            - live
            - deleted
          type: string
        version:
          $ref: "#/components/schemas/U64"
        revision:
          anyOf:
            - type: string
            - type: "null"
        modifiedAt:
          anyOf:
            - format: date-time
              type: string
            - type: "null"
        content:
          $ref: "#/components/schemas/Base64"
        size:
          description: In bytes. It is always given for content that was left out
          type: integer
        error:
          $ref: "#/components/schemas/Error"
        filterType:
          $ref: "#/components/schemas/FilterType"
        filterKeys:
          type: array
          items:
            $ref: "#/components/schemas/Base64"
        items:
          type: array
          items:
            $ref: "#/components/schemas/Item"
        owner:
          anyOf:
            - $ref: "#/components/schemas/Base64"
            - type: "null"
        permissions:
          description: By `anyone`, or by a key in base64
          type: object
          additionalProperties:
            $ref: "#/components/schemas/PermissionRule"
        signedEntries:
          description: Present only if the record forbids them
          const: false
          type: boolean
        entries:
          type: array
          items:
            $ref: "#/components/schemas/ReadEntry"
        owners:
          type: array
          items:
            $ref: "#/components/schemas/Base64"
        name:
          type: string
        namespace:
          type: string
        typeTag:
          anyOf:
            - $ref: "#/components/schemas/U64"
            - type: "null"
        address:
          description: In URL-safe base64
          type: string
        isPrivate:
          description: Only on private appendable data
          type: boolean
    Moderation:
      type: object
      properties:
        filterType:
          enum:
            - BlackList
            - WhiteList
            - BLACK_LIST
            - WHITE_LIST
          type: string
        filterKeys:
          type: array
          items:
            $ref: "#/components/schemas/KeyRef"
        forgetDeleted:
          type: boolean
          description: "`false` by default"
    Move:
      type: object
      required:
        - srcRootPath
        - srcPath
        - destRootPath
        - destPath
      properties:
        srcRootPath:
          $ref: "#/components/schemas/Root"
        srcPath:
          type: string
        destRootPath:
          $ref: "#/components/schemas/Root"
        destPath:
          type: string
        action:
          enum:
            - move
            - copy
          type: string
          description: '`"move"` by default'
    MutableAction:
      enum:
        - insert
        - update
        - delete
        - managePermissions
      type: string
    MutableOptions:
      type: object
      properties:
        signedEntries:
          type: boolean
          description: "`true` by default"
    MutableRecord:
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
          $ref: "#/components/schemas/U64"
        address:
          description: In URL-safe base64
          type: string
        version:
          $ref: "#/components/schemas/U64"
        owner:
          $ref: "#/components/schemas/Base64"
        permissions:
          description: By `anyone`, or by a key in base64
          type: object
          additionalProperties:
            $ref: "#/components/schemas/PermissionRule"
        signedEntries:
          description: Present only if the record forbids them
          const: false
          type: boolean
        entries:
          type: array
          items:
            $ref: "#/components/schemas/Entry"
    Names:
      type: array
      items:
        type: string
    NewAppendableData:
      type: object
      required:
        - name
      properties:
        name:
          $ref: "#/components/schemas/Bytes"
        isPrivate:
          type: boolean
          description: "`false` by default"
        filterType:
          enum:
            - BlackList
            - WhiteList
            - BLACK_LIST
            - WHITE_LIST
          type: string
          description: '`"BlackList"` by default'
        filterKeys:
          type: array
          items:
            $ref: "#/components/schemas/KeyRef"
        owners:
          type: array
          items:
            $ref: "#/components/schemas/KeyRef"
        encryptKey:
          $ref: "#/components/schemas/KeyRef"
    NewContent:
      type: object
      required:
        - data
      properties:
        data:
          $ref: "#/components/schemas/Bytes"
        cipherOpts:
          type: integer
    NewEncryptKey:
      type: object
      required:
        - encryptKey
      properties:
        encryptKey:
          $ref: "#/components/schemas/KeyRef"
    NewFault:
      type: object
      properties:
        method:
          type: string
          description: Matches only requests with this HTTP method
        path:
          type: string
          description: Matches only paths that start with this, not counting `/0.5` or `/0.6`. A `*` matches any text
        account:
          type: string
          description: Matches only the requests of this account
        app:
          type: string
          description: Matches only the requests of the app with this id or `identity`
        times:
          type: integer
          description: How many more requests the rule applies to. Defaults to no limit
        errorCode:
          type: integer
          description: Replies with this error instead of running the operation
        status:
          type: integer
          description: Replies with this status, from 400 to 599, instead of running the operation
        delayMs:
          type: integer
          description: Waits this many milliseconds first, up to ten minutes
        drop:
          enum:
            - before
            - after
          type: string
          description: Closes the connection before the operation runs, or after it, as if the reply were lost. It also cuts open watch streams
    NewKey:
      additionalProperties: false
      type: object
      required:
        - publicKey
      properties:
        publicKey:
          $ref: "#/components/schemas/Base64"
    NewOwners:
      type: object
      required:
        - owners
      properties:
        owners:
          type: array
          items:
            $ref: "#/components/schemas/KeyRef"
    NewService:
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
          $ref: "#/components/schemas/Root"
    NewStructuredData:
      type: object
      required:
        - name
      properties:
        name:
          $ref: "#/components/schemas/Bytes"
        typeTag:
          $ref: "#/components/schemas/U64"
        cipherOpts:
          type: integer
        data:
          $ref: "#/components/schemas/Bytes"
        version:
          $ref: "#/components/schemas/U64"
        owners:
          type: array
          items:
            $ref: "#/components/schemas/KeyRef"
    Ok:
      const: OK
      type: string
      examples:
        - OK
    OptionalSignature:
      type: object
      properties:
        publicKey:
          $ref: "#/components/schemas/Bytes"
        signature:
          $ref: "#/components/schemas/Bytes"
    Ownership:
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
            $ref: "#/components/schemas/Base64"
        previousOwners:
          type: array
          items:
            $ref: "#/components/schemas/Base64"
        signatures:
          type: array
          items:
            $ref: "#/components/schemas/Signature"
    Permission:
      enum:
        - LOW_LEVEL_API
        - SAFE_DRIVE_ACCESS
      type: string
    PermissionChange:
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
    PermissionRule:
      additionalProperties: false
      type: object
      required:
        - allow
        - deny
      properties:
        allow:
          type: array
          items:
            $ref: "#/components/schemas/MutableAction"
        deny:
          type: array
          items:
            $ref: "#/components/schemas/MutableAction"
    Proposal:
      type: object
      properties:
        address:
          type: string
        typeTag:
          $ref: "#/components/schemas/U64"
        version:
          $ref: "#/components/schemas/U64"
        owners:
          type: array
          items:
            $ref: "#/components/schemas/Bytes"
        previousOwners:
          type: array
          items:
            $ref: "#/components/schemas/Bytes"
        signatures:
          type: array
          items:
            $ref: "#/components/schemas/GivenSignature"
        cipher:
          enum:
            - plain
            - symmetric
            - asymmetric
          type: string
        chunked:
          type: boolean
        content:
          $ref: "#/components/schemas/Bytes"
        history:
          $ref: "#/components/schemas/Bytes"
        action:
          enum:
            - save
            - delete
            - unclaim
          type: string
          description: '`"save"` by default'
    PublicName:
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
          description: "`null` if the name is that of a `site` folder with no owner"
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
                type: boolean
                description: Whether it serves the copy of a `site` folder
              home:
                anyOf:
                  - type: object
                    required:
                      - account
                    properties:
                      account:
                        type: string
                        description: The account whose files you want
                      app:
                        type: string
                        description: The id or `identity` of the app whose directory you want. Defaults to the account's drive
                      path:
                        type: string
                        description: The whole path, such as `/photos/cat.png`. Only a listing may leave it out. Defaults to the top directory
                  - type: "null"
                description: The directory that it serves. It is `null` for a folder's copy, or if the directory was deleted
    ReadEntry:
      additionalProperties: false
      type: object
      required:
        - key
        - version
      properties:
        key:
          type: string
        content:
          $ref: "#/components/schemas/Base64"
        version:
          $ref: "#/components/schemas/U64"
        signKeys:
          type: array
          items:
            $ref: "#/components/schemas/Base64"
        previousSignKeys:
          type: array
          items:
            $ref: "#/components/schemas/Base64"
        signatures:
          type: array
          items:
            $ref: "#/components/schemas/Signature"
        size:
          description: In bytes. It is always given for content that was left out
          type: integer
        error:
          $ref: "#/components/schemas/Error"
    ReadRecord:
      additionalProperties: false
      type: object
      required:
        - url
        - state
        - version
        - revision
        - modifiedAt
      properties:
        url:
          type: string
        state:
          enum:
            - absent
            - live
            - deleted
          type: string
        version:
          anyOf:
            - $ref: "#/components/schemas/U64"
            - type: "null"
        revision:
          anyOf:
            - type: string
            - type: "null"
        modifiedAt:
          anyOf:
            - format: date-time
              type: string
            - type: "null"
        content:
          $ref: "#/components/schemas/Base64"
        size:
          description: In bytes. It is always given for content that was left out
          type: integer
        error:
          $ref: "#/components/schemas/Error"
        filterType:
          $ref: "#/components/schemas/FilterType"
        filterKeys:
          type: array
          items:
            $ref: "#/components/schemas/Base64"
        items:
          type: array
          items:
            $ref: "#/components/schemas/Item"
        owner:
          anyOf:
            - $ref: "#/components/schemas/Base64"
            - type: "null"
        permissions:
          description: By `anyone`, or by a key in base64
          type: object
          additionalProperties:
            $ref: "#/components/schemas/PermissionRule"
        signedEntries:
          description: Present only if the record forbids them
          const: false
          type: boolean
        entries:
          type: array
          items:
            $ref: "#/components/schemas/ReadEntry"
        owners:
          type: array
          items:
            $ref: "#/components/schemas/Base64"
    ReadRecords:
      additionalProperties: false
      type: object
      required:
        - records
      properties:
        records:
          type: array
          items:
            $ref: "#/components/schemas/ReadRecord"
    Reader:
      additionalProperties: false
      type: object
      required:
        - handleId
        - size
      properties:
        handleId:
          $ref: "#/components/schemas/HandleId"
        size:
          type: integer
    RecordDetail:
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
          $ref: "#/components/schemas/RecordKind"
        address:
          type: string
          description: In URL-safe base64
        typeTag:
          anyOf:
            - $ref: "#/components/schemas/U64"
            - type: "null"
        name:
          anyOf:
            - type: string
            - type: "null"
          description: The name that `/v1` wrote it under, if any
        namespace:
          anyOf:
            - type: string
            - type: "null"
        version:
          $ref: "#/components/schemas/U64"
        state:
          enum:
            - live
            - deleted
            - unclaimable
          type: string
        owners:
          type: array
          items:
            $ref: "#/components/schemas/Base64"
        ownerAccounts:
          type: array
          items:
            type: string
          description: The accounts whose keys are among the owners
        createdBy:
          anyOf:
            - $ref: "#/components/schemas/Actor"
            - type: "null"
          description: The app that created it, if the store knows
        createdOnSite:
          type: string
          description: The site of that app, if it has one
        modifiedAt:
          anyOf:
            - format: date-time
              type: string
            - type: "null"
          description: The time of its last write, if the store knows
        size:
          type: integer
        maxSize:
          type: integer
        signaturesValid:
          type: boolean
          description: Whether every signature of the record, or of its entries, is valid
        signatureCount:
          type: integer
          description: "It can be 0: a first save needs no signature, and a deleted record keeps none"
        createdByIdentity:
          anyOf:
            - type: string
            - type: "null"
          description: The `identity` of the app that created it, if known
        structured:
          additionalProperties: false
          type: object
          required:
            - content
            - dataVersionLength
          properties:
            content:
              $ref: "#/components/schemas/ContentPreview"
            dataVersionLength:
              anyOf:
                - type: integer
                - type: "null"
              description: How many contents a live tag-501 record has had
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
              $ref: "#/components/schemas/FilterType"
            filterKeys:
              type: array
              items:
                $ref: "#/components/schemas/Base64"
            dataLength:
              type: integer
            deletedDataLength:
              type: integer
            items:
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
                      - $ref: "#/components/schemas/Base64"
                      - type: "null"
                  content:
                    $ref: "#/components/schemas/ContentPreview"
              description: The latest 100 items, or the 100 that precede `before`. Those of a private record show their `signKey` only when they are decrypted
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
                    description: "`anyone`, or a key"
                  allow:
                    type: array
                    items:
                      $ref: "#/components/schemas/MutableAction"
                  deny:
                    type: array
                    items:
                      $ref: "#/components/schemas/MutableAction"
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
                    $ref: "#/components/schemas/U64"
                  signKeys:
                    type: array
                    items:
                      $ref: "#/components/schemas/Base64"
                  content:
                    $ref: "#/components/schemas/ContentPreview"
    RecordKind:
      enum:
        - structured
        - public-appendable
        - private-appendable
        - mutable
      type: string
    RecordLocator:
      additionalProperties: false
      type: object
      required:
        - kind
        - address
        - typeTag
      properties:
        kind:
          $ref: "#/components/schemas/RecordKind"
        address:
          type: string
          description: In URL-safe base64
        typeTag:
          anyOf:
            - $ref: "#/components/schemas/U64"
            - type: "null"
    RecordPage:
      additionalProperties: false
      type: object
      required:
        - records
        - next
      properties:
        records:
          type: array
          items:
            $ref: "#/components/schemas/ListedRecord"
        next:
          anyOf:
            - type: string
            - type: "null"
    RecordSummary:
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
          $ref: "#/components/schemas/RecordKind"
        address:
          type: string
          description: In URL-safe base64
        typeTag:
          anyOf:
            - $ref: "#/components/schemas/U64"
            - type: "null"
        name:
          anyOf:
            - type: string
            - type: "null"
          description: The name that `/v1` wrote it under, if any
        namespace:
          anyOf:
            - type: string
            - type: "null"
        version:
          $ref: "#/components/schemas/U64"
        state:
          enum:
            - live
            - deleted
            - unclaimable
          type: string
        owners:
          type: array
          items:
            $ref: "#/components/schemas/Base64"
        ownerAccounts:
          type: array
          items:
            type: string
          description: The accounts whose keys are among the owners
        createdBy:
          anyOf:
            - $ref: "#/components/schemas/Actor"
            - type: "null"
          description: The app that created it, if the store knows
        createdOnSite:
          type: string
          description: The site of that app, if it has one
        modifiedAt:
          anyOf:
            - format: date-time
              type: string
            - type: "null"
          description: The time of its last write, if the store knows
        size:
          type: integer
        maxSize:
          type: integer
        signaturesValid:
          type: boolean
          description: Whether every signature of the record, or of its entries, is valid
        signatureCount:
          type: integer
          description: "It can be 0: a first save needs no signature, and a deleted record keeps none"
    RecordSummaryPage:
      additionalProperties: false
      type: object
      required:
        - records
        - next
      properties:
        records:
          type: array
          items:
            $ref: "#/components/schemas/RecordSummary"
        next:
          anyOf:
            - type: string
            - type: "null"
        total:
          type: integer
          description: How many records match. It is absent when the order is `address`
    RecordVersion:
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
          $ref: "#/components/schemas/U64"
        address:
          description: In URL-safe base64
          type: string
        version:
          $ref: "#/components/schemas/U64"
    Root:
      enum:
        - app
        - drive
      type: string
    Session:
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
          $ref: "#/components/schemas/App"
        site:
          type: string
          description: The `.safenet` site of the app, if it has one
        permissions:
          type: array
          items:
            $ref: "#/components/schemas/Permission"
        expiresAt:
          format: date-time
          type: string
          description: When it expires. A seed's fixed token never does, and shows the last day of the year 9999
        handles:
          type: object
          additionalProperties:
            type: integer
          description: How many handles of each kind are open at this launcher. An app that has dropped them all shows `{}`
    Signature:
      additionalProperties: false
      type: object
      required:
        - publicKey
        - signature
      properties:
        publicKey:
          $ref: "#/components/schemas/Base64"
        signature:
          $ref: "#/components/schemas/Base64"
    SignaturesRequired:
      additionalProperties: false
      type: object
      required:
        - signaturesRequired
      properties:
        signaturesRequired:
          description: 0 means that a save will pass
          type: integer
    SignedProposal:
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
        - action
        - signaturesRequired
      properties:
        address:
          description: In URL-safe base64
          type: string
        typeTag:
          $ref: "#/components/schemas/U64"
        version:
          $ref: "#/components/schemas/U64"
        owners:
          type: array
          items:
            $ref: "#/components/schemas/Base64"
        previousOwners:
          type: array
          items:
            $ref: "#/components/schemas/Base64"
        signatures:
          type: array
          items:
            $ref: "#/components/schemas/Signature"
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
          $ref: "#/components/schemas/Base64"
        history:
          contentEncoding: base64
          description: The encoded roots of the earlier data versions
          type: string
          format: byte
        action:
          enum:
            - save
            - delete
            - unclaim
          type: string
        signaturesRequired:
          description: How many more of the stored owners must sign
          type: integer
    SigningReview:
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
          $ref: "#/components/schemas/Base64"
        typeTag:
          anyOf:
            - $ref: "#/components/schemas/U64"
            - type: "null"
        version:
          $ref: "#/components/schemas/U64"
        storedOwners:
          type: array
          items:
            $ref: "#/components/schemas/Base64"
        owners:
          type: array
          items:
            $ref: "#/components/schemas/Base64"
        contentChanged:
          type: boolean
        signatures:
          type: array
          items:
            $ref: "#/components/schemas/Signature"
        signaturesRequired:
          type: integer
    Site:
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
          description: Such as `example.safenet` or `blog.example.safenet`
        longName:
          type: string
        service:
          type: string
        account:
          anyOf:
            - type: string
            - type: "null"
          description: "`null` for a `site` folder with no owner"
    SizeCheck:
      additionalProperties: false
      type: object
      required:
        - isValid
      properties:
        isValid:
          type: boolean
    Status:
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
          description: The account that an app acts for if it names none
        now:
          format: date-time
          type: string
          description: The launcher's time, which `advanceClock` moves forwards
        store:
          type: string
          description: "The kind of store: `memory`, `sqlite` or `postgresql`"
    StructuredDraft:
      additionalProperties: false
      type: object
      required:
        - handleId
        - isOwner
        - version
      properties:
        handleId:
          $ref: "#/components/schemas/HandleId"
        isOwner:
          type: boolean
        version:
          $ref: "#/components/schemas/U64"
        dataVersionLength:
          description: For a live record of type tag 501 only
          type: integer
    StructuredId:
      type: object
      required:
        - name
      properties:
        name:
          $ref: "#/components/schemas/Bytes"
        typeTag:
          $ref: "#/components/schemas/U64"
    StructuredMetadata:
      additionalProperties: false
      type: object
      required:
        - isOwner
        - version
      properties:
        isOwner:
          type: boolean
        version:
          $ref: "#/components/schemas/U64"
        dataVersionLength:
          description: For a live record of type tag 501 only
          type: integer
    StructuredRecord:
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
          $ref: "#/components/schemas/U64"
        version:
          $ref: "#/components/schemas/U64"
        owners:
          type: array
          items:
            $ref: "#/components/schemas/Base64"
        previousOwners:
          type: array
          items:
            $ref: "#/components/schemas/Base64"
        signatures:
          type: array
          items:
            $ref: "#/components/schemas/Signature"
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
          $ref: "#/components/schemas/Base64"
        history:
          contentEncoding: base64
          description: The encoded roots of the earlier data versions
          type: string
          format: byte
    SubmittedRecord:
      type: object
      required:
        - version
        - owners
        - content
      properties:
        address:
          type: string
        typeTag:
          $ref: "#/components/schemas/U64"
        version:
          $ref: "#/components/schemas/U64"
        owners:
          type: array
          items:
            $ref: "#/components/schemas/Bytes"
        previousOwners:
          type: array
          items:
            $ref: "#/components/schemas/Bytes"
        signatures:
          type: array
          items:
            $ref: "#/components/schemas/GivenSignature"
        cipher:
          enum:
            - plain
            - symmetric
            - asymmetric
          type: string
          description: '`"plain"` by default'
        chunked:
          type: boolean
          description: "`false` by default"
        content:
          $ref: "#/components/schemas/Bytes"
        history:
          $ref: "#/components/schemas/Bytes"
        action:
          enum:
            - save
            - delete
            - unclaim
          type: string
          description: '`"save"` by default'
    Token:
      additionalProperties: false
      type: object
      required:
        - token
      properties:
        token:
          type: string
    TokenRequest:
      type: object
      properties:
        account:
          type: string
          description: The account to act for. It is created on first use. Defaults to the current account
        app:
          type: object
          additionalProperties: true
          properties:
            name:
              type: string
              description: '`"Test app"` by default'
            id:
              type: string
              description: '`"test-app"` by default'
            vendor:
              type: string
              description: '`"safe-launcher-emulator"` by default'
            version:
              type: string
              description: '`"1.0.0"` by default'
          description: The app to act as. Its `id` and `vendor` decide which app it is. Defaults to the id `test-app` and the vendor `safe-launcher-emulator`
        permissions:
          type: array
          items:
            enum:
              - LOW_LEVEL_API
              - SAFE_DRIVE_ACCESS
            type: string
          description: The token's permissions. Defaults to both
        site:
          type: string
          description: A host such as `hello.safenet`. The app then has the same keys and files as that site's pages
    Transfer:
      type: object
      required:
        - owner
        - version
      properties:
        typeTag:
          $ref: "#/components/schemas/U64"
          description: The type tag of structured or mutable data. Defaults to `500`
        owner:
          $ref: "#/components/schemas/Bytes"
          description: The new owner's public key, in base64
        version:
          $ref: "#/components/schemas/U64"
          description: The record's next version, which is its current version plus one
    U64:
      description: "An unsigned 64-bit integer: a number, or a decimal string past 2^53 - 1"
      anyOf:
        - minimum: 0
          type: integer
        - pattern: ^\d+$
          type: string
      examples:
        - 500
    Urls:
      type: object
      required:
        - urls
      properties:
        urls:
          maxItems: 1000
          description: Each as `Location` gives it
          type: array
          items:
            type: string
    WaitingAuthRequest:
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
          $ref: "#/components/schemas/App"
        site:
          type: string
          description: The `.safenet` site of the app, if it has one
        permissions:
          type: array
          items:
            $ref: "#/components/schemas/Permission"
        expiresAt:
          format: date-time
          type: string
          description: When it expires. A seed's fixed token never does, and shows the last day of the year 9999
        origin:
          anyOf:
            - type: string
            - type: "null"
          description: The page that asks, or `null` if the caller is not a browser
  responses:
    AppendableDraft:
      description: Done
      content:
        application/json:
          schema:
            $ref: "#/components/schemas/AppendableDraft"
          examples:
            AppendableDraft:
              $ref: "#/components/examples/AppendableDraft"
    BadRequest:
      description: Bad input or, on the v0.6 routes, an operation that the rules refuse
      content:
        application/json:
          schema:
            $ref: "#/components/schemas/Error"
          example:
            errorCode: 400
            description: Invalid request. 'name' is empty or not present
            detail: name is required.
    Binary:
      description: The content
      content:
        application/octet-stream:
          schema:
            $ref: "#/components/schemas/Binary"
    Clock:
      description: Done
      content:
        application/json:
          schema:
            $ref: "#/components/schemas/Clock"
          examples:
            Clock:
              $ref: "#/components/examples/Clock"
    Conflict:
      description: It exists already, or the version is not the next one
      content:
        application/json:
          schema:
            $ref: "#/components/schemas/Error"
          example:
            errorCode: -23
            description: CoreError::MutationFailure::MutationError::DataExists
            detail: 'That record exists, at version 0: to update it, send If-Match: "0", or If-Match: * for any version.'
    CreatedRecordVersionWithLocation:
      description: Created
      headers:
        Namespace:
          description: The namespace that the name was looked up in
          schema:
            type: string
        Namespace-Encoding:
          description: "`percent` if `Namespace` is percent-encoded"
          schema:
            type: string
        Address:
          description: The record's address, in URL-safe base64
          schema:
            type: string
        Vary:
          description: The request headers that choose the record
          schema:
            type: string
        ETag:
          description: A record's version, or the hash of a file's content, in quotes
          schema:
            type: string
        Location:
          description: Where the new resource is
          schema:
            type: string
      content:
        application/json:
          schema:
            $ref: "#/components/schemas/RecordVersion"
          examples:
            RecordVersion:
              $ref: "#/components/examples/RecordVersion"
    DirectoryListing:
      description: Done
      content:
        application/json:
          schema:
            $ref: "#/components/schemas/DirectoryListing"
          examples:
            DirectoryListing:
              $ref: "#/components/examples/DirectoryListing"
    EmptyObjectOrOk:
      description: "Done: `{}`, or `OK` under `--legacy`"
      content:
        application/json:
          schema:
            additionalProperties: false
            type: object
            properties: {}
        text/plain:
          schema:
            $ref: "#/components/schemas/Ok"
          examples:
            Ok:
              $ref: "#/components/examples/Ok"
    EntryVersionWithETag:
      description: Done
      headers:
        Namespace:
          description: The namespace that the name was looked up in
          schema:
            type: string
        Namespace-Encoding:
          description: "`percent` if `Namespace` is percent-encoded"
          schema:
            type: string
        Address:
          description: The record's address, in URL-safe base64
          schema:
            type: string
        Vary:
          description: The request headers that choose the record
          schema:
            type: string
        ETag:
          description: A record's version, or the hash of a file's content, in quotes
          schema:
            type: string
      content:
        application/json:
          schema:
            $ref: "#/components/schemas/EntryVersion"
          examples:
            EntryVersion:
              $ref: "#/components/examples/EntryVersion"
    FileContent:
      description: The content
      headers:
        ETag:
          description: A record's version, or the hash of a file's content, in quotes
          schema:
            type: string
        Created-On:
          description: In ISO 8601
          schema:
            type: string
        Last-Modified:
          description: In ISO 8601
          schema:
            type: string
        Metadata:
          description: The file's metadata
          schema:
            type: string
        Metadata-Encoding:
          description: "`percent` if `Metadata` is percent-encoded"
          schema:
            type: string
        Accept-Ranges:
          description: Always `bytes`
          schema:
            type: string
        Content-Range:
          description: The bytes that were sent, even on a 200
          schema:
            type: string
      content:
        "*/*":
          schema:
            $ref: "#/components/schemas/Binary"
    FileOrListing:
      description: The content
      headers:
        ETag:
          description: A record's version, or the hash of a file's content, in quotes
          schema:
            type: string
        Created-On:
          description: In ISO 8601
          schema:
            type: string
        Last-Modified:
          description: In ISO 8601
          schema:
            type: string
        Metadata:
          description: The file's metadata
          schema:
            type: string
        Metadata-Encoding:
          description: "`percent` if `Metadata` is percent-encoded"
          schema:
            type: string
        Accept-Ranges:
          description: Always `bytes`
          schema:
            type: string
        Content-Range:
          description: The bytes that were sent, even on a 200
          schema:
            type: string
      content:
        application/json:
          schema:
            $ref: "#/components/schemas/DirectoryListing"
          examples:
            DirectoryListing:
              $ref: "#/components/examples/DirectoryListing"
        "*/*":
          schema:
            $ref: "#/components/schemas/Binary"
    Forbidden:
      description: The token lacks `LOW_LEVEL_API`, or the caller may not do this
      content:
        application/json:
          schema:
            $ref: "#/components/schemas/Error"
          example:
            errorCode: 400
            description: Low level api access is not granted
            detail: Ask POST /auth for a token with the LOW_LEVEL_API permission.
    Gone:
      description: The record or the entry was deleted
      content:
        application/json:
          schema:
            $ref: "#/components/schemas/Error"
          example:
            errorCode: -18
            description: CoreError::GetFailure::GetError::NoSuchData
            detail: "That record was deleted at version 1: it can be created again."
    Handle:
      description: Done
      content:
        application/json:
          schema:
            $ref: "#/components/schemas/Handle"
          examples:
            Handle:
              $ref: "#/components/examples/Handle"
    HeadOfFileContent:
      description: The content
      headers:
        ETag:
          description: A record's version, or the hash of a file's content, in quotes
          schema:
            type: string
        Created-On:
          description: In ISO 8601
          schema:
            type: string
        Last-Modified:
          description: In ISO 8601
          schema:
            type: string
        Metadata:
          description: The file's metadata
          schema:
            type: string
        Metadata-Encoding:
          description: "`percent` if `Metadata` is percent-encoded"
          schema:
            type: string
        Accept-Ranges:
          description: Always `bytes`
          schema:
            type: string
        Content-Range:
          description: The bytes that were sent, even on a 200
          schema:
            type: string
    HeadOfFileOrListing:
      description: The content
      headers:
        ETag:
          description: A record's version, or the hash of a file's content, in quotes
          schema:
            type: string
        Created-On:
          description: In ISO 8601
          schema:
            type: string
        Last-Modified:
          description: In ISO 8601
          schema:
            type: string
        Metadata:
          description: The file's metadata
          schema:
            type: string
        Metadata-Encoding:
          description: "`percent` if `Metadata` is percent-encoded"
          schema:
            type: string
        Accept-Ranges:
          description: Always `bytes`
          schema:
            type: string
        Content-Range:
          description: The bytes that were sent, even on a 200
          schema:
            type: string
    HeadOfOkWithVersionsLength:
      description: "Done: the text `OK`, which is not JSON"
      headers:
        Is-Owner:
          description: Whether the caller holds an owner key
          schema:
            type: string
        Version:
          description: The record's version
          schema:
            type: string
        Version-Number:
          description: The record's version
          schema:
            type: string
        Versions-Length:
          description: The number of data versions, for type tag 501
          schema:
            type: string
    HeadOfPartialFileContent:
      description: Part of the content
      headers:
        ETag:
          description: A record's version, or the hash of a file's content, in quotes
          schema:
            type: string
        Created-On:
          description: In ISO 8601
          schema:
            type: string
        Last-Modified:
          description: In ISO 8601
          schema:
            type: string
        Metadata:
          description: The file's metadata
          schema:
            type: string
        Metadata-Encoding:
          description: "`percent` if `Metadata` is percent-encoded"
          schema:
            type: string
        Accept-Ranges:
          description: Always `bytes`
          schema:
            type: string
        Content-Range:
          description: The bytes that were sent, even on a 200
          schema:
            type: string
    HeadOfPartialRecordContent:
      description: Part of the content
      headers:
        Namespace:
          description: The namespace that the name was looked up in
          schema:
            type: string
        Namespace-Encoding:
          description: "`percent` if `Namespace` is percent-encoded"
          schema:
            type: string
        Address:
          description: The record's address, in URL-safe base64
          schema:
            type: string
        Vary:
          description: The request headers that choose the record
          schema:
            type: string
        ETag:
          description: A record's version, or the hash of a file's content, in quotes
          schema:
            type: string
        Content-Disposition:
          description: With `download`, the name of the attachment
          schema:
            type: string
        Accept-Ranges:
          description: Always `bytes`
          schema:
            type: string
        Content-Range:
          description: The bytes that were sent, even on a 200
          schema:
            type: string
    HeadOfRecordContent:
      description: The content
      headers:
        Namespace:
          description: The namespace that the name was looked up in
          schema:
            type: string
        Namespace-Encoding:
          description: "`percent` if `Namespace` is percent-encoded"
          schema:
            type: string
        Address:
          description: The record's address, in URL-safe base64
          schema:
            type: string
        Vary:
          description: The request headers that choose the record
          schema:
            type: string
        ETag:
          description: A record's version, or the hash of a file's content, in quotes
          schema:
            type: string
        Content-Disposition:
          description: With `download`, the name of the attachment
          schema:
            type: string
        Accept-Ranges:
          description: Always `bytes`
          schema:
            type: string
        Content-Range:
          description: The bytes that were sent, even on a 200
          schema:
            type: string
    IdempotencyKeyReused:
      description: The app has used this `Idempotency-Key` for a different request
      content:
        application/json:
          schema:
            $ref: "#/components/schemas/Error"
    KeptKey:
      description: Done
      content:
        application/json:
          schema:
            $ref: "#/components/schemas/KeptKey"
          examples:
            KeptKey:
              $ref: "#/components/examples/KeptKey"
    Names:
      description: Done
      content:
        application/json:
          schema:
            $ref: "#/components/schemas/Names"
          examples:
            Names:
              $ref: "#/components/examples/Names"
    NotFound:
      description: What the request names is not there
      content:
        application/json:
          schema:
            $ref: "#/components/schemas/Error"
          example:
            errorCode: -1522
            description: FfiError::InvalidVersionNumber
            detail: The data versions are 0 to 2, not 7.
    Ok:
      description: "Done: the text `OK`, which is not JSON"
      content:
        text/plain:
          schema:
            $ref: "#/components/schemas/Ok"
          examples:
            Ok:
              $ref: "#/components/examples/Ok"
    OkWithHandleId:
      description: "Done: the text `OK`, which is not JSON"
      headers:
        Handle-Id:
          description: A new handle
          schema:
            type: string
      content:
        text/plain:
          schema:
            $ref: "#/components/schemas/Ok"
          examples:
            Ok:
              $ref: "#/components/examples/Ok"
    OtherError:
      description: The store failed (503), a reset or a load overtook the request (409), handles have filled their memory (413), a precondition fails (412), or this is a fault that was asked for
      content:
        application/json:
          schema:
            $ref: "#/components/schemas/Error"
    Ownership:
      description: Done
      content:
        application/json:
          schema:
            $ref: "#/components/schemas/Ownership"
          examples:
            Ownership:
              $ref: "#/components/examples/Ownership"
    PartialFileContent:
      description: Part of the content
      headers:
        ETag:
          description: A record's version, or the hash of a file's content, in quotes
          schema:
            type: string
        Created-On:
          description: In ISO 8601
          schema:
            type: string
        Last-Modified:
          description: In ISO 8601
          schema:
            type: string
        Metadata:
          description: The file's metadata
          schema:
            type: string
        Metadata-Encoding:
          description: "`percent` if `Metadata` is percent-encoded"
          schema:
            type: string
        Accept-Ranges:
          description: Always `bytes`
          schema:
            type: string
        Content-Range:
          description: The bytes that were sent, even on a 200
          schema:
            type: string
      content:
        "*/*":
          schema:
            $ref: "#/components/schemas/Binary"
    PartialRecordContent:
      description: Part of the content
      headers:
        Namespace:
          description: The namespace that the name was looked up in
          schema:
            type: string
        Namespace-Encoding:
          description: "`percent` if `Namespace` is percent-encoded"
          schema:
            type: string
        Address:
          description: The record's address, in URL-safe base64
          schema:
            type: string
        Vary:
          description: The request headers that choose the record
          schema:
            type: string
        ETag:
          description: A record's version, or the hash of a file's content, in quotes
          schema:
            type: string
        Content-Disposition:
          description: With `download`, the name of the attachment
          schema:
            type: string
        Accept-Ranges:
          description: Always `bytes`
          schema:
            type: string
        Content-Range:
          description: The bytes that were sent, even on a 200
          schema:
            type: string
      content:
        application/octet-stream:
          schema:
            $ref: "#/components/schemas/Binary"
        application/json:
          schema: {}
        text/plain:
          schema:
            type: string
        "*/*":
          schema:
            $ref: "#/components/schemas/Binary"
    PreconditionFailed:
      description: Another version is stored than the one that the request expects
      content:
        application/json:
          schema:
            $ref: "#/components/schemas/Error"
          example:
            errorCode: -25
            description: CoreError::MutationFailure::MutationError::InvalidSuccessor
            detail: "Version 0 is stored, which If-Match does not name: read it again."
    PreconditionRequired:
      description: The request does not say which version it replaces
      content:
        application/json:
          schema:
            $ref: "#/components/schemas/Error"
          example:
            errorCode: 400
            description: If-Match is required
            detail: Send If-Match with the current version, or * for any.
    RangeNotSatisfiable:
      description: The range is not within the content
      content:
        application/json:
          schema:
            $ref: "#/components/schemas/Error"
          example:
            errorCode: 400
            description: Invalid range specified
            detail: Range must be bytes=START-END, within the content's 5 bytes.
    RecordContent:
      description: The content
      headers:
        Namespace:
          description: The namespace that the name was looked up in
          schema:
            type: string
        Namespace-Encoding:
          description: "`percent` if `Namespace` is percent-encoded"
          schema:
            type: string
        Address:
          description: The record's address, in URL-safe base64
          schema:
            type: string
        Vary:
          description: The request headers that choose the record
          schema:
            type: string
        ETag:
          description: A record's version, or the hash of a file's content, in quotes
          schema:
            type: string
        Content-Disposition:
          description: With `download`, the name of the attachment
          schema:
            type: string
        Accept-Ranges:
          description: Always `bytes`
          schema:
            type: string
        Content-Range:
          description: The bytes that were sent, even on a 200
          schema:
            type: string
      content:
        application/octet-stream:
          schema:
            $ref: "#/components/schemas/Binary"
        application/json:
          schema: {}
        text/plain:
          schema:
            type: string
        "*/*":
          schema:
            $ref: "#/components/schemas/Binary"
    RecordPageWithNamespaceEncoding:
      description: Done
      headers:
        Namespace:
          description: The namespace that the name was looked up in
          schema:
            type: string
        Namespace-Encoding:
          description: "`percent` if `Namespace` is percent-encoded"
          schema:
            type: string
      content:
        application/json:
          schema:
            $ref: "#/components/schemas/RecordPage"
          examples:
            RecordPage:
              $ref: "#/components/examples/RecordPage"
    RecordSummary:
      description: Done
      content:
        application/json:
          schema:
            $ref: "#/components/schemas/RecordSummary"
          examples:
            RecordSummary:
              $ref: "#/components/examples/RecordSummary"
    RecordVersionWithETag:
      description: Done
      headers:
        Namespace:
          description: The namespace that the name was looked up in
          schema:
            type: string
        Namespace-Encoding:
          description: "`percent` if `Namespace` is percent-encoded"
          schema:
            type: string
        Address:
          description: The record's address, in URL-safe base64
          schema:
            type: string
        Vary:
          description: The request headers that choose the record
          schema:
            type: string
        ETag:
          description: A record's version, or the hash of a file's content, in quotes
          schema:
            type: string
      content:
        application/json:
          schema:
            $ref: "#/components/schemas/RecordVersion"
          examples:
            RecordVersion:
              $ref: "#/components/examples/RecordVersion"
    RecordVersionWithLocation:
      description: Done
      headers:
        Namespace:
          description: The namespace that the name was looked up in
          schema:
            type: string
        Namespace-Encoding:
          description: "`percent` if `Namespace` is percent-encoded"
          schema:
            type: string
        Address:
          description: The record's address, in URL-safe base64
          schema:
            type: string
        Vary:
          description: The request headers that choose the record
          schema:
            type: string
        ETag:
          description: A record's version, or the hash of a file's content, in quotes
          schema:
            type: string
        Location:
          description: Where the new resource is
          schema:
            type: string
      content:
        application/json:
          schema:
            $ref: "#/components/schemas/RecordVersion"
          examples:
            RecordVersion:
              $ref: "#/components/examples/RecordVersion"
    Serialised:
      description: The bytes
      content:
        application/octet-stream:
          schema:
            $ref: "#/components/schemas/Binary"
    SignaturesRequired:
      description: Done
      content:
        application/json:
          schema:
            $ref: "#/components/schemas/SignaturesRequired"
          examples:
            SignaturesRequired:
              $ref: "#/components/examples/SignaturesRequired"
    SigningReview:
      description: Done
      content:
        application/json:
          schema:
            $ref: "#/components/schemas/SigningReview"
          examples:
            SigningReview:
              $ref: "#/components/examples/SigningReview"
    SizeCheck:
      description: Done
      content:
        application/json:
          schema:
            $ref: "#/components/schemas/SizeCheck"
          examples:
            SizeCheck:
              $ref: "#/components/examples/SizeCheck"
    StructuredDraft:
      description: Done
      content:
        application/json:
          schema:
            $ref: "#/components/schemas/StructuredDraft"
          examples:
            StructuredDraft:
              $ref: "#/components/examples/StructuredDraft"
    TooLarge:
      description: The body, or the record that it would make, is past its limit
      content:
        application/json:
          schema:
            $ref: "#/components/schemas/Error"
    TooManyRequests:
      description: Too many of these are waiting or open
      content:
        application/json:
          schema:
            $ref: "#/components/schemas/Error"
    Unauthorised:
      description: A token is missing, or is not live
      content:
        application/json:
          schema:
            $ref: "#/components/schemas/Error"
          example:
            errorCode: 400
            description: Unauthorised access
            detail: 'Send "Authorization: Bearer TOKEN", with a token from POST /auth.'
    UnsupportedMediaType:
      description: The body is in a coding or a form that cannot be read
      content:
        application/json:
          schema:
            $ref: "#/components/schemas/Error"
    WholeContent:
      description: The content
      headers:
        Version:
          description: The record's version
          schema:
            type: string
        Is-Owner:
          description: Whether the caller holds an owner key
          schema:
            type: string
        Data-Versions-Length:
          description: The number of data versions, for type tag 501
          schema:
            type: string
        Data-Version-Number:
          description: The data version that was read, for type tag 501
          schema:
            type: string
      content:
        application/octet-stream:
          schema:
            $ref: "#/components/schemas/Binary"
  parameters:
    AccountQuery:
      name: account
      in: query
      description: Matches only the requests of this account
      schema:
        type: string
    ActionQuery:
      name: action
      in: query
      description: What the next version does
      schema:
        enum:
          - save
        type: string
        default: save
    AfterQuery:
      name: after
      in: query
      description: The `next` of the page before, or a name
      schema:
        type: string
    AppQuery:
      name: app
      in: query
      description: The id or `identity` of the app whose directory you want. Defaults to the account's drive
      schema:
        type: string
    AsQuery:
      name: as
      in: query
      description: A file extension or a media type, which labels the bytes. They are neither checked nor changed
      schema:
        maxLength: 255
        type: string
    DataVersionQuery:
      name: dataVersion
      in: query
      description: Which content to show from the history of a record with the type tag 501. Defaults to the latest
      schema:
        type: integer
    DecryptQuery:
      name: decrypt
      in: query
      description: Decrypts the content with the keys of whichever app can read it. Defaults to `false`
      schema:
        type: boolean
    DownloadQuery:
      name: download
      in: query
      description: Makes the reply an attachment with this file name
      schema:
        maxLength: 255
        type: string
    EncryptKeyHandleHeader:
      name: Encrypt-Key-Handle
      in: header
      description: The box key for `ASYMMETRIC`; by default the app's own
      schema:
        anyOf:
          - type: integer
          - $ref: "#/components/schemas/Base64"
    EncryptToHeader:
      name: Encrypt-To
      in: header
      description: The same key, in base64
      schema:
        anyOf:
          - type: integer
          - $ref: "#/components/schemas/Base64"
      examples:
        typical:
          value: 4HRXEv7yw6Rk+Kum002+4UmGIfm6pMe9Sxa1sgKr2BU=
    EncryptionHeader:
      name: Encryption
      in: header
      description: How to encrypt the content
      schema:
        $ref: "#/components/schemas/Encryption"
    IdempotencyKeyHeader:
      name: Idempotency-Key
      in: header
      description: Any unique text. A repeat with the same key gets the first reply
      schema:
        maxLength: 255
        type: string
    IfMatchHeader:
      name: If-Match
      in: header
      description: Entity tags, or `*`, of which one must be current
      schema:
        type: string
      examples:
        typical:
          value: '"0"'
    IfNoneMatchHeader:
      name: If-None-Match
      in: header
      description: Entity tags, or `*`, that must not be current
      schema:
        type: string
      examples:
        typical:
          value: '"0"'
    IfRangeHeader:
      name: If-Range
      in: header
      description: The version that the range is of
      schema:
        type: string
      examples:
        typical:
          value: '"0"'
    IncludeQuery:
      name: include
      in: query
      description: Adds what `POST /v1/read` gives
      schema:
        enum:
          - content
        type: string
    IndexQuery:
      name: index
      in: query
      description: The index of the item, in appendable data
      schema:
        type: integer
    KeyQuery:
      name: key
      in: query
      description: The key of the entry, in mutable data
      schema:
        type: string
    LimitQuery:
      name: limit
      in: query
      description: From 1 to 1,000
      schema:
        type: integer
        default: 100
    MetadataEncodingHeader:
      name: Metadata-Encoding
      in: header
      description: "`percent` if it is percent-encoded"
      schema:
        type: string
    MetadataHeader:
      name: Metadata
      in: header
      description: Any text to keep with the file
      schema:
        type: string
    MetadataQuery:
      name: metadata
      in: query
      description: Any text to keep with the file or directory. Without this, a replaced file keeps its metadata
      schema:
        type: string
    MethodQuery:
      name: method
      in: query
      description: Matches only requests with this HTTP method
      schema:
        type: string
    NamespaceEncodingHeader:
      name: Namespace-Encoding
      in: header
      description: "`percent` if it is percent-encoded"
      schema:
        type: string
    NamespaceHeader:
      name: Namespace
      in: header
      description: Any text, `GLOBAL` or `RAW`. By default the app's id, or `GLOBAL` without a token
      schema:
        type: string
    NamespaceQuery:
      name: namespace
      in: query
      description: Any text, `GLOBAL` or `RAW`. By default the app's id, or `GLOBAL` without a token
      schema:
        type: string
    OwnersHeader:
      name: Owners
      in: header
      description: The keys that own a new record, in base64 and parted by commas; by default the account's
      schema:
        type: string
      examples:
        typical:
          value: i7sIxrZAmXfd86HPpLUVY0yyACWYxyiEyf59DSzdI3c=
    PathQuery:
      name: path
      in: query
      description: The whole path, such as `/photos/cat.png`. Only a listing may leave it out. Defaults to the top directory
      schema:
        type: string
    PrefixQuery:
      name: prefix
      in: query
      description: Only the names that start with this
      schema:
        type: string
        default: ""
    PrivateQuery:
      name: private
      in: query
      description: Whether the record is private
      schema:
        type: boolean
    RangeHeader:
      name: Range
      in: header
      description: "`bytes=START-END`, both inclusive"
      schema:
        type: string
      examples:
        typical:
          value: bytes=0-1023
    RequiredAccountQuery:
      name: account
      in: query
      description: The account whose files you want
      required: true
      schema:
        type: string
    RequiredAppQuery:
      name: app
      in: query
      description: The app's id or, if the account has several apps with that id, its `identity`
      required: true
      schema:
        type: string
    RequiredIfMatchHeader:
      name: If-Match
      in: header
      description: The current version, in quotes, or `*` for any
      required: true
      schema:
        type: string
      examples:
        typical:
          value: '"0"'
    SignKeyHeader:
      name: Sign-Key
      in: header
      description: The held key that signs; by default the account's
      schema:
        anyOf:
          - type: integer
          - $ref: "#/components/schemas/Base64"
    TagTypeHeader:
      name: Tag-Type
      in: header
      description: The type tag; 500 by default
      schema:
        $ref: "#/components/schemas/U64"
    TypeTagHeader:
      name: Type-Tag
      in: header
      description: Another spelling of `Tag-Type`
      schema:
        $ref: "#/components/schemas/U64"
    TypeTagQuery:
      name: typeTag
      in: query
      description: The type tag; 500 by default
      schema:
        $ref: "#/components/schemas/U64"
    VersionQuery:
      name: version
      in: query
      description: The current version, or `*` for any. In mutable data, give the entry's version. It is required, except that you must leave it out for a new item or entry
      schema:
        type: string
  examples:
    Account:
      value:
        name: alice
        signKey: i7sIxrZAmXfd86HPpLUVY0yyACWYxyiEyf59DSzdI3c=
        isCurrent: true
    AccountChoice:
      value:
        name: alice
    AccountList:
      value:
        - name: alice
          signKey: i7sIxrZAmXfd86HPpLUVY0yyACWYxyiEyf59DSzdI3c=
          isCurrent: true
    AppSummaryList:
      value:
        - identity: PyW-2ae39dc_3WuuQlbD4Xwrsqr3ZkrD5UOMYaWfLjU
          account: alice
          app:
            name: Notes
            id: notes
            vendor: Example
            version: "1"
          site: null
          signKey: RHnvFtItTxwQwbpiMQA0mBpsw79GczMB5/PEKSuQN6k=
    AppendableDraft:
      value:
        handleId: 1
        isOwner: true
        version: 0
        filterType: BlackList
        dataLength: 1
        deletedDataLength: 0
    AppendableId:
      value:
        name: oDMxe8SHkY97SQym7zbeW7WZDjWp/b0UmgLyTe2EBFo=
        isPrivate: false
    AppendableMetadata:
      value:
        isOwner: true
        version: 0
        filterType: BlackList
        dataLength: 1
        deletedDataLength: 0
        filterLength: 0
    AppendableOptions:
      value:
        isPrivate: true
    AppendableRecord:
      value:
        version: 0
        owners:
          - i7sIxrZAmXfd86HPpLUVY0yyACWYxyiEyf59DSzdI3c=
        filterType: BlackList
        filterKeys: []
        items:
          - index: 0
            signKey: i7sIxrZAmXfd86HPpLUVY0yyACWYxyiEyf59DSzdI3c=
            dataId: U0FGRQEAA2AtPoUYf3GlPOLQShxGUPWS7bf3NrmXTX/W8euw3XO3
    AppendableResourceOptions:
      value:
        filterType: WhiteList
        filterKeys:
          - i7sIxrZAmXfd86HPpLUVY0yyACWYxyiEyf59DSzdI3c=
    AppendedItem:
      value:
        index: 0
        dataId: U0FGRQEAA2AtPoUYf3GlPOLQShxGUPWS7bf3NrmXTX/W8euw3XO3
    Approval:
      value:
        mode: auto
    AuthRequest:
      value:
        app:
          name: Notes
          id: notes
          vendor: Example
          version: "1"
        permissions:
          - LOW_LEVEL_API
    Clock:
      value:
        now: 2026-01-15T10:30:00.000Z
    ClockAdvance:
      value:
        advanceSeconds: 3600
    Decision:
      value:
        approve: true
    DirectoryListing:
      value:
        info:
          name: site
          metadata: ""
          createdOn: 2026-01-15T09:30:00.000Z
          modifiedOn: 2026-01-15T09:30:00.000Z
          isPrivate: false
          isVersioned: false
        subDirectories: []
        files:
          - name: index.html
            metadata: ""
            createdOn: 2026-01-15T09:30:00.000Z
            modifiedOn: 2026-01-15T09:30:00.000Z
            size: 5
    DirectoryOptions:
      value:
        isPrivate: false
        metadata: The home page
    EntryBatch:
      value:
        actions:
          - action: insert
            key: first
            content: SGVsbG8=
    EntryVersion:
      value:
        key: first
        version: 0
    EntryVersions:
      value:
        entries:
          - key: first
            version: 0
    Fault:
      value:
        method: PUT
        path: /v1/structured-data
        times: 1
        errorCode: -27
    FaultList:
      value:
        - method: PUT
          path: /v1/structured-data
          times: 1
          errorCode: -27
    FileChanges:
      value:
        name: renamed
    FilePage:
      value:
        entries:
          - kind: file
            name: index.html
            size: 5
            metadata: ""
            modifiedAt: 2026-01-15T09:30:00.000Z
        next: null
    GivenSignatureList:
      value:
        - publicKey: i7sIxrZAmXfd86HPpLUVY0yyACWYxyiEyf59DSzdI3c=
          signature: eQ971+Ca4vmhQIkitD7KqE0n11RVfDg/waO1Rjpd5OjsFd8/h/YpfpZlIj1zaOedfcxrxcbt15e8cTy7IUAxCg==
    Grant:
      value:
        token: lyNie0Deof531ulKJB-o1ytA_iP2XP3jwaLhq7xK2BQ
        permissions:
          - LOW_LEVEL_API
    Handle:
      value:
        handleId: 1
    Identity:
      value:
        account: alice
        appId: notes
        site: null
        signKey: i7sIxrZAmXfd86HPpLUVY0yyACWYxyiEyf59DSzdI3c=
        appSignKey: RHnvFtItTxwQwbpiMQA0mBpsw79GczMB5/PEKSuQN6k=
        encryptKey: 4HRXEv7yw6Rk+Kum002+4UmGIfm6pMe9Sxa1sgKr2BU=
    Indexes:
      value:
        - 0
        - 2
    JournalEntryList:
      value:
        - time: 2026-01-15T09:30:00.000Z
          app: Notes
          account: alice
          method: PUT
          path: /v1/structured-data/greeting
          status: 201
          errorCode: null
          detail: null
          durationMs: 1.5
    KeptKey:
      value:
        handleId: 1
        publicKey: RHnvFtItTxwQwbpiMQA0mBpsw79GczMB5/PEKSuQN6k=
    KeyOptions:
      value:
        purpose: sign
    KeyRefList:
      value:
        - i7sIxrZAmXfd86HPpLUVY0yyACWYxyiEyf59DSzdI3c=
    Moderation:
      value:
        filterType: BlackList
        filterKeys:
          - RHnvFtItTxwQwbpiMQA0mBpsw79GczMB5/PEKSuQN6k=
        forgetDeleted: true
    Move:
      value:
        srcRootPath: app
        srcPath: /draft
        destRootPath: app
        destPath: /site
        action: copy
    MutableOptions:
      value:
        signedEntries: false
    MutableRecord:
      value:
        name: board
        namespace: notes
        typeTag: 500
        address: 0uWjFPGQgW_V1KzyoFk4y4nTkOzozIn6U_20hsxVLx8
        version: 0
        owner: i7sIxrZAmXfd86HPpLUVY0yyACWYxyiEyf59DSzdI3c=
        permissions:
          RHnvFtItTxwQwbpiMQA0mBpsw79GczMB5/PEKSuQN6k=:
            allow:
              - insert
              - update
              - delete
              - managePermissions
            deny: []
        entries: []
    Names:
      value:
        - hello
    NewAppendableData:
      value:
        name: oDMxe8SHkY97SQym7zbeW7WZDjWp/b0UmgLyTe2EBFo=
        filterType: WhiteList
        filterKeys:
          - i7sIxrZAmXfd86HPpLUVY0yyACWYxyiEyf59DSzdI3c=
    NewContent:
      value:
        data: SGVsbG8=
    NewEncryptKey:
      value:
        encryptKey: 4HRXEv7yw6Rk+Kum002+4UmGIfm6pMe9Sxa1sgKr2BU=
    NewFault:
      value:
        method: PUT
        path: /v1/structured-data
        times: 1
        errorCode: -27
    NewKey:
      value:
        publicKey: RHnvFtItTxwQwbpiMQA0mBpsw79GczMB5/PEKSuQN6k=
    NewOwners:
      value:
        owners:
          - RHnvFtItTxwQwbpiMQA0mBpsw79GczMB5/PEKSuQN6k=
    NewService:
      value:
        longName: hello
        serviceName: www
        rootPath: app
        serviceHomeDirPath: /site
    NewStructuredData:
      value:
        name: oDMxe8SHkY97SQym7zbeW7WZDjWp/b0UmgLyTe2EBFo=
        typeTag: 500
        data: SGVsbG8=
    Ok:
      value: OK
    OptionalSignature:
      value:
        publicKey: i7sIxrZAmXfd86HPpLUVY0yyACWYxyiEyf59DSzdI3c=
        signature: eQ971+Ca4vmhQIkitD7KqE0n11RVfDg/waO1Rjpd5OjsFd8/h/YpfpZlIj1zaOedfcxrxcbt15e8cTy7IUAxCg==
    Ownership:
      value:
        owners:
          - i7sIxrZAmXfd86HPpLUVY0yyACWYxyiEyf59DSzdI3c=
        previousOwners: []
        signatures:
          - publicKey: i7sIxrZAmXfd86HPpLUVY0yyACWYxyiEyf59DSzdI3c=
            signature: eQ971+Ca4vmhQIkitD7KqE0n11RVfDg/waO1Rjpd5OjsFd8/h/YpfpZlIj1zaOedfcxrxcbt15e8cTy7IUAxCg==
    PermissionChange:
      value:
        allow:
          - insert
    Proposal:
      value:
        owners:
          - RHnvFtItTxwQwbpiMQA0mBpsw79GczMB5/PEKSuQN6k=
    PublicNameList:
      value:
        - name: hello
          account: alice
          services:
            - name: www
              host: hello.safenet
              isFolder: false
              home:
                account: alice
                path: /site
    ReadRecords:
      value:
        records:
          - url: /v1/structured-data/greeting?namespace=notes
            state: live
            version: 0
            revision: k3Jx9QwErT0y
            modifiedAt: 2026-01-15T09:30:00.000Z
            owners:
              - i7sIxrZAmXfd86HPpLUVY0yyACWYxyiEyf59DSzdI3c=
            size: 5
            content: SGVsbG8=
    Reader:
      value:
        handleId: 1
        size: 5
    RecordDetail:
      value:
        kind: structured
        name: greeting
        namespace: notes
        typeTag: 500
        address: oDMxe8SHkY97SQym7zbeW7WZDjWp_b0UmgLyTe2EBFo
        version: 0
        state: live
        owners:
          - i7sIxrZAmXfd86HPpLUVY0yyACWYxyiEyf59DSzdI3c=
        ownerAccounts:
          - alice
        createdBy:
          account: alice
          app: notes
        modifiedAt: 2026-01-15T09:30:00.000Z
        size: 213
        maxSize: 102400
        signaturesValid: true
        signatureCount: 1
        createdByIdentity: PyW-2ae39dc_3WuuQlbD4Xwrsqr3ZkrD5UOMYaWfLjU
        structured:
          content:
            state: plain
            size: 5
            head: SGVsbG8=
          dataVersionLength: null
    RecordPage:
      value:
        records:
          - name: greeting
            namespace: notes
            typeTag: 500
            address: oDMxe8SHkY97SQym7zbeW7WZDjWp_b0UmgLyTe2EBFo
            version: 0
        next: null
    RecordSummary:
      value:
        kind: structured
        name: greeting
        namespace: notes
        typeTag: 500
        address: oDMxe8SHkY97SQym7zbeW7WZDjWp_b0UmgLyTe2EBFo
        version: 0
        state: live
        owners:
          - i7sIxrZAmXfd86HPpLUVY0yyACWYxyiEyf59DSzdI3c=
        ownerAccounts:
          - alice
        createdBy:
          account: alice
          app: notes
        modifiedAt: 2026-01-15T09:30:00.000Z
        size: 213
        maxSize: 102400
        signaturesValid: true
        signatureCount: 1
    RecordSummaryPage:
      value:
        records:
          - kind: structured
            name: greeting
            namespace: notes
            typeTag: 500
            address: oDMxe8SHkY97SQym7zbeW7WZDjWp_b0UmgLyTe2EBFo
            version: 0
            state: live
            owners:
              - i7sIxrZAmXfd86HPpLUVY0yyACWYxyiEyf59DSzdI3c=
            ownerAccounts:
              - alice
            createdBy:
              account: alice
              app: notes
            modifiedAt: 2026-01-15T09:30:00.000Z
            size: 213
            maxSize: 102400
            signaturesValid: true
            signatureCount: 1
        next: null
    RecordVersion:
      value:
        name: greeting
        namespace: notes
        typeTag: 500
        address: oDMxe8SHkY97SQym7zbeW7WZDjWp_b0UmgLyTe2EBFo
        version: 0
    SessionList:
      value:
        - id: 0_ymtnkme20p09QiHVwEH8l14sOk0AyM37IlC8cwRrg
          account: alice
          app:
            name: Notes
            id: notes
            vendor: Example
            version: "1"
          permissions:
            - LOW_LEVEL_API
          expiresAt: 2026-01-15T10:30:00.000Z
          handles:
            structured: 1
    SignaturesRequired:
      value:
        signaturesRequired: 1
    SignedProposal:
      value:
        address: oDMxe8SHkY97SQym7zbeW7WZDjWp_b0UmgLyTe2EBFo
        typeTag: 500
        version: 1
        owners:
          - RHnvFtItTxwQwbpiMQA0mBpsw79GczMB5/PEKSuQN6k=
        previousOwners:
          - i7sIxrZAmXfd86HPpLUVY0yyACWYxyiEyf59DSzdI3c=
        signatures:
          - publicKey: i7sIxrZAmXfd86HPpLUVY0yyACWYxyiEyf59DSzdI3c=
            signature: eQ971+Ca4vmhQIkitD7KqE0n11RVfDg/waO1Rjpd5OjsFd8/h/YpfpZlIj1zaOedfcxrxcbt15e8cTy7IUAxCg==
        cipher: plain
        chunked: false
        content: SGVsbG8=
        history: AAAAAAAAAAA=
        action: save
        signaturesRequired: 0
    SigningReview:
      value:
        action: save
        name: oDMxe8SHkY97SQym7zbeW7WZDjWp/b0UmgLyTe2EBFo=
        typeTag: 500
        version: 1
        storedOwners:
          - i7sIxrZAmXfd86HPpLUVY0yyACWYxyiEyf59DSzdI3c=
        owners:
          - i7sIxrZAmXfd86HPpLUVY0yyACWYxyiEyf59DSzdI3c=
        contentChanged: true
        signatures: []
        signaturesRequired: 1
    SiteList:
      value:
        - host: hello.safenet
          longName: hello
          service: www
          account: alice
    SizeCheck:
      value:
        isValid: true
    Status:
      value:
        approval: auto
        currentAccount: alice
        now: 2026-01-15T09:30:00.000Z
        store: memory
    StructuredDraft:
      value:
        handleId: 1
        isOwner: true
        version: 0
    StructuredId:
      value:
        name: oDMxe8SHkY97SQym7zbeW7WZDjWp/b0UmgLyTe2EBFo=
        typeTag: 500
    StructuredMetadata:
      value:
        isOwner: true
        version: 0
    StructuredRecord:
      value:
        address: oDMxe8SHkY97SQym7zbeW7WZDjWp_b0UmgLyTe2EBFo
        typeTag: 500
        version: 0
        owners:
          - i7sIxrZAmXfd86HPpLUVY0yyACWYxyiEyf59DSzdI3c=
        previousOwners: []
        signatures:
          - publicKey: i7sIxrZAmXfd86HPpLUVY0yyACWYxyiEyf59DSzdI3c=
            signature: eQ971+Ca4vmhQIkitD7KqE0n11RVfDg/waO1Rjpd5OjsFd8/h/YpfpZlIj1zaOedfcxrxcbt15e8cTy7IUAxCg==
        cipher: plain
        chunked: false
        content: SGVsbG8=
        history: AAAAAAAAAAA=
    SubmittedRecord:
      value:
        address: oDMxe8SHkY97SQym7zbeW7WZDjWp_b0UmgLyTe2EBFo
        typeTag: 500
        version: 0
        owners:
          - i7sIxrZAmXfd86HPpLUVY0yyACWYxyiEyf59DSzdI3c=
        previousOwners: []
        signatures:
          - publicKey: i7sIxrZAmXfd86HPpLUVY0yyACWYxyiEyf59DSzdI3c=
            signature: eQ971+Ca4vmhQIkitD7KqE0n11RVfDg/waO1Rjpd5OjsFd8/h/YpfpZlIj1zaOedfcxrxcbt15e8cTy7IUAxCg==
        cipher: plain
        chunked: false
        content: SGVsbG8=
        history: AAAAAAAAAAA=
    Token:
      value:
        token: lyNie0Deof531ulKJB-o1ytA_iP2XP3jwaLhq7xK2BQ
    TokenRequest:
      value:
        account: alice
        app:
          id: notes
    Transfer:
      value:
        owner: i7sIxrZAmXfd86HPpLUVY0yyACWYxyiEyf59DSzdI3c=
        version: 1
    Urls:
      value:
        urls:
          - /v1/structured-data/greeting?namespace=notes
    WaitingAuthRequestList:
      value:
        - id: 0_ymtnkme20p09QiHVwEH8l14sOk0AyM37IlC8cwRrg
          account: alice
          app:
            name: Notes
            id: notes
            vendor: Example
            version: "1"
          permissions:
            - LOW_LEVEL_API
          expiresAt: 2026-01-15T10:30:00.000Z
          origin: null
