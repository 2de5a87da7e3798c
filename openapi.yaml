openapi: 3.1.0
info:
  title: Sortie
  description: |-
    Plans tours, fleets, cooperative missions and quadratic assignments.

    Replies may gain fields, and lists of names (statuses, reasons, stop types, error codes) may gain members: ignore what you do not know. Requests are strict: an unknown field is a fault. Every error is `application/problem+json` with a stable `code`. Bodies may be sent and received with gzip.
  license:
    name: MIT
    identifier: MIT
  version: 0.1.0
paths:
  /healthz:
    get:
      tags:
      - Operations
      summary: Check that the process is alive
      operationId: check_health
      responses:
        '200':
          description: It is, whatever the database's state.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Health'
  /metrics:
    get:
      tags:
      - Operations
      summary: Read the metrics
      description: Queue depth and wait, jobs by outcome, solve time and request latency, for Prometheus.
      operationId: get_metrics
      responses:
        '200':
          description: The metrics.
          content:
            application/openmetrics-text:
              schema:
                type: string
  /readyz:
    get:
      tags:
      - Operations
      summary: Check that the node can store jobs
      operationId: check_readiness
      responses:
        '200':
          description: A write to the database worked.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Health'
        '503':
          $ref: '#/components/responses/Unavailable'
  /v1/algorithms:
    get:
      tags:
      - Plans
      summary: List the algorithms
      description: Each algorithm, the problems that it takes, its parameters and their defaults.
      operationId: list_algorithms
      responses:
        '200':
          description: The algorithms.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/AlgorithmList'
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '429':
          $ref: '#/components/responses/TooManyRequests'
        '500':
          $ref: '#/components/responses/InternalError'
        '503':
          $ref: '#/components/responses/Unavailable'
      security:
      - {}
      - api_key: []
  /v1/evaluate:
    post:
      tags:
      - Plans
      summary: Evaluate a plan
      description: Times and scores the plan, and names each rule that it breaks. Nothing is stored.
      operationId: evaluate_plan
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/EvaluationBody'
            example:
              plan:
                routes:
                - agent: van
                  tasks:
                  - mill
                  - farm
                  - dock
              problem:
                agents:
                - id: van
                  start:
                    x: 0
                    y: 0
                kind: routing
                tasks:
                - at:
                    x: 30
                    y: 40
                  id: farm
                - at:
                    x: 0
                    y: 40
                  id: mill
                - at:
                    x: 30
                    y: 0
                  id: dock
        required: true
      responses:
        '200':
          description: The plan, timed and judged.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Evaluation'
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '408':
          $ref: '#/components/responses/TooSlow'
        '413':
          $ref: '#/components/responses/TooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedEncoding'
        '422':
          $ref: '#/components/responses/Refused'
        '429':
          $ref: '#/components/responses/TooManyRequests'
        '500':
          $ref: '#/components/responses/InternalError'
        '503':
          $ref: '#/components/responses/Unavailable'
      security:
      - {}
      - api_key: []
  /v1/instances:
    get:
      tags:
      - Instances
      summary: List instances
      description: Newest first, without their problems. A problem that came with a job is not listed.
      operationId: list_instances
      parameters:
      - name: limit
        in: query
        description: The most instances on a page.
        required: false
        schema:
          type: integer
          format: int32
          default: 50
          maximum: 1000
          minimum: 1
      - name: cursor
        in: query
        description: The `next_cursor` of the page before.
        required: false
        schema:
          type: string
      responses:
        '200':
          description: One page.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/InstanceList'
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '429':
          $ref: '#/components/responses/TooManyRequests'
        '500':
          $ref: '#/components/responses/InternalError'
        '503':
          $ref: '#/components/responses/Unavailable'
      security:
      - {}
      - api_key: []
    post:
      tags:
      - Instances
      summary: Store a problem
      description: |-
        The body is a problem in JSON, or a file in any format that Sortie reads. The format is told
        from the content, whatever the content type. The query gives what a file leaves out.
        Targets in CSV or GeoJSON may come in a form, together with their fleet and zones.
      operationId: add_instance
      parameters:
      - name: agents
        in: query
        description: The number of agents, in place of the file's own.
        required: false
        schema:
          type: integer
          minimum: 0
      - name: objective
        in: query
        description: What to minimise, in place of the format's default.
        required: false
        schema:
          type: string
          description: |-
            What `cost` measures. `distance` and `duration` are sums over the routes, plus fixed costs.
            `makespan` is the last arrival at an end, from time 0.
          enum:
          - distance
          - duration
          - makespan
      - name: rounding
        in: query
        description: How to round each distance between coordinates, in place of the format's default.
        required: false
        schema:
          type: string
          enum:
          - none
          - nearest
          - up
          - down
          - tenths
      - name: encoding
        in: query
        description: The code page of a file that is neither UTF-8 nor UTF-16, if not windows-1252.
        required: false
        schema:
          type: string
      - name: start
        in: query
        description: 'Where agents start: `LAT,LON`, or `X,Y` for targets in the plane.'
        required: false
        schema:
          type: string
      - name: end
        in: query
        description: 'Where they end: a place, `start`, `open` or `any_depot`.'
        required: false
        schema:
          type: string
      - name: speed
        in: query
        description: 'Their speed: in metres a second, or with a unit as in `54km/h`.'
        required: false
        schema:
          type: string
      - name: endurance
        in: query
        description: 'The longest time of one trip: in seconds, or with a unit as in `25min`.'
        required: false
        schema:
          type: string
      - name: refill_duration
        in: query
        description: Lets them swap batteries or reload, which takes this long.
        required: false
        schema:
          type: string
      - name: refill_at
        in: query
        description: Where they may do so if not at their start, with semicolons between places.
        required: false
        schema:
          type: string
      - name: max_duration
        in: query
        description: The longest time of a whole route.
        required: false
        schema:
          type: string
      - name: max_distance
        in: query
        description: 'The longest route: in metres, or with a unit as in `12km`.'
        required: false
        schema:
          type: string
      - name: capacity
        in: query
        description: How much each can carry.
        required: false
        schema:
          type: string
      - name: task_duration
        in: query
        description: The time of the work at each target that does not state its own.
        required: false
        schema:
          type: string
      - name: wind
        in: query
        description: The wind's speed, and where it blows from, as in `5,270` or `5,W`.
        required: false
        schema:
          type: string
      - name: decimal
        in: query
        description: The decimal mark of a sheet whose numbers leave it in doubt.
        required: false
        schema:
          type: string
          enum:
          - point
          - comma
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/ProblemInput'
            example:
              agents:
              - id: van
                start:
                  x: 0
                  y: 0
              kind: routing
              tasks:
              - at:
                  x: 30
                  y: 40
                id: farm
              - at:
                  x: 0
                  y: 40
                id: mill
              - at:
                  x: 30
                  y: 0
                id: dock
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/Files'
          text/plain:
            schema:
              type: string
            example: |
              NAME: square
              TYPE: TSP
              DIMENSION: 4
              EDGE_WEIGHT_TYPE: EUC_2D
              NODE_COORD_SECTION
              1 0 0
              2 0 9
              3 9 0
              4 9 9
              EOF
        required: true
      responses:
        '201':
          description: The problem is valid and stored.
          headers:
            Location:
              schema:
                type: string
              description: The instance's address.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Instance'
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '408':
          $ref: '#/components/responses/TooSlow'
        '413':
          $ref: '#/components/responses/TooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedEncoding'
        '422':
          $ref: '#/components/responses/Refused'
        '429':
          $ref: '#/components/responses/TooManyRequests'
        '500':
          $ref: '#/components/responses/InternalError'
        '503':
          $ref: '#/components/responses/Unavailable'
      security:
      - {}
      - api_key: []
  /v1/instances/{id}:
    get:
      tags:
      - Instances
      summary: Read an instance
      operationId: get_instance
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
      responses:
        '200':
          description: The instance, its problem as JSON.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Instance'
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '404':
          $ref: '#/components/responses/NotFound'
        '429':
          $ref: '#/components/responses/TooManyRequests'
        '500':
          $ref: '#/components/responses/InternalError'
        '503':
          $ref: '#/components/responses/Unavailable'
      security:
      - {}
      - api_key: []
    delete:
      tags:
      - Instances
      summary: Delete an instance
      description: Jobs that use it go on, and the problem leaves the database with the last of them.
      operationId: delete_instance
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
      responses:
        '204':
          description: The instance is gone.
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '404':
          $ref: '#/components/responses/NotFound'
        '429':
          $ref: '#/components/responses/TooManyRequests'
        '500':
          $ref: '#/components/responses/InternalError'
        '503':
          $ref: '#/components/responses/Unavailable'
      security:
      - {}
      - api_key: []
  /v1/jobs:
    get:
      tags:
      - Jobs
      summary: List jobs
      description: Newest first, without their solutions.
      operationId: list_jobs
      parameters:
      - name: status
        in: query
        description: Only jobs with this status.
        required: false
        schema:
          $ref: '#/components/schemas/Status'
      - name: instance_id
        in: query
        description: Only jobs on this instance.
        required: false
        schema:
          type: string
      - name: limit
        in: query
        description: The most jobs on a page.
        required: false
        schema:
          type: integer
          format: int32
          default: 50
          maximum: 1000
          minimum: 1
      - name: cursor
        in: query
        description: The `next_cursor` of the page before.
        required: false
        schema:
          type: string
      responses:
        '200':
          description: One page.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/JobList'
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '429':
          $ref: '#/components/responses/TooManyRequests'
        '500':
          $ref: '#/components/responses/InternalError'
        '503':
          $ref: '#/components/responses/Unavailable'
      security:
      - {}
      - api_key: []
    post:
      tags:
      - Jobs
      summary: Submit a job
      description: The job is on disk before the reply. A refused one gets every fault listed, and nothing is stored.
      operationId: submit_job
      parameters:
      - name: wait
        in: query
        description: Hold the reply until the job ends or so many seconds pass, an hour at most.
        required: false
        schema:
          type: number
          format: double
          minimum: 0
        example: 1
      - name: Idempotency-Key
        in: header
        description: The same key and body give the same job; with another body, `422`.
        required: false
        schema:
          type: string
          maxLength: 255
          minLength: 1
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/JobBody'
            example:
              problem:
                agents:
                - id: van
                  start:
                    x: 0
                    y: 0
                kind: routing
                tasks:
                - at:
                    x: 30
                    y: 40
                  id: farm
                - at:
                    x: 0
                    y: 40
                  id: mill
                - at:
                    x: 30
                    y: 0
                  id: dock
              stop:
                seconds: 1
        required: true
      responses:
        '200':
          description: The job has ended.
          headers:
            Location:
              schema:
                type: string
              description: The job's address.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Job'
        '202':
          description: The job is stored, and has not ended yet.
          headers:
            Location:
              schema:
                type: string
              description: The job's address.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Job'
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '408':
          $ref: '#/components/responses/TooSlow'
        '413':
          $ref: '#/components/responses/TooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedEncoding'
        '422':
          $ref: '#/components/responses/Refused'
        '429':
          $ref: '#/components/responses/TooManyRequests'
        '500':
          $ref: '#/components/responses/InternalError'
        '503':
          $ref: '#/components/responses/Unavailable'
      security:
      - {}
      - api_key: []
  /v1/jobs/{id}:
    get:
      tags:
      - Jobs
      summary: Read a job
      operationId: get_job
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
      - name: wait
        in: query
        description: Hold the reply until the job ends or so many seconds pass, an hour at most.
        required: false
        schema:
          type: number
          format: double
          minimum: 0
        example: 1
      responses:
        '200':
          description: The job.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Job'
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '404':
          $ref: '#/components/responses/NotFound'
        '429':
          $ref: '#/components/responses/TooManyRequests'
        '500':
          $ref: '#/components/responses/InternalError'
        '503':
          $ref: '#/components/responses/Unavailable'
      security:
      - {}
      - api_key: []
    delete:
      tags:
      - Jobs
      summary: Delete a job
      description: Stops it if it runs, and removes it with its solution and history.
      operationId: delete_job
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
      responses:
        '204':
          description: The job is gone.
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '404':
          $ref: '#/components/responses/NotFound'
        '429':
          $ref: '#/components/responses/TooManyRequests'
        '500':
          $ref: '#/components/responses/InternalError'
        '503':
          $ref: '#/components/responses/Unavailable'
      security:
      - {}
      - api_key: []
  /v1/jobs/{id}/cancel:
    post:
      tags:
      - Jobs
      summary: Cancel a job
      description: |-
        The job keeps its best solution. Safe to repeat: a job that has ended stays as it is.
        The reply shows the job ended, unless its worker is out of reach; the cancel then stands, and
        takes effect when the worker answers or its lease runs out.
      operationId: cancel_job
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
      responses:
        '200':
          description: The job.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Job'
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '404':
          $ref: '#/components/responses/NotFound'
        '429':
          $ref: '#/components/responses/TooManyRequests'
        '500':
          $ref: '#/components/responses/InternalError'
        '503':
          $ref: '#/components/responses/Unavailable'
      security:
      - {}
      - api_key: []
  /v1/jobs/{id}/events:
    get:
      tags:
      - Jobs
      summary: Follow a job
      description: |-
        Server-sent events: a `progress` event for each item of the history, from its beginning, and
        then one `status` event with the ended job. A stream that ends without it was interrupted.
      operationId: follow_job
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
      - name: Last-Event-ID
        in: header
        description: Go on after this event.
        required: false
        schema:
          type: string
      responses:
        '200':
          description: The events.
          content:
            text/event-stream:
              example: |+
                event: progress
                id: 1
                data: {"seconds":0.02,"iterations":0,"score":{"missing":0,"reward":0,"cost":7542}}

        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '404':
          $ref: '#/components/responses/NotFound'
        '429':
          $ref: '#/components/responses/TooManyRequests'
        '500':
          $ref: '#/components/responses/InternalError'
        '503':
          $ref: '#/components/responses/Unavailable'
      security:
      - {}
      - api_key: []
  /v1/jobs/{id}/progress:
    get:
      tags:
      - Jobs
      summary: Read the score's history
      operationId: get_progress
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
      responses:
        '200':
          description: The history so far.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/ProgressList'
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '404':
          $ref: '#/components/responses/NotFound'
        '429':
          $ref: '#/components/responses/TooManyRequests'
        '500':
          $ref: '#/components/responses/InternalError'
        '503':
          $ref: '#/components/responses/Unavailable'
      security:
      - {}
      - api_key: []
  /v1/jobs/{id}/replan:
    post:
      tags:
      - Jobs
      summary: Replan a job
      description: |-
        Makes a new job from this one's best plan and what has changed since, and answers as submitting
        a job does. The new job names this one as its `parent_id`, and has its name and priority.
        An agent that can no longer get home within its limits goes there all the same, and `overruns`
        says which limits were raised for that.
      operationId: replan_job
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
      - name: wait
        in: query
        description: Hold the reply until the job ends or so many seconds pass, an hour at most.
        required: false
        schema:
          type: number
          format: double
          minimum: 0
        example: 1
      - name: Idempotency-Key
        in: header
        description: The same key, job and body give the same new job; otherwise `422`.
        required: false
        schema:
          type: string
          maxLength: 255
          minLength: 1
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/ReplanBody'
            example:
              now: 45
        required: true
      responses:
        '200':
          description: The new job has ended.
          headers:
            Location:
              schema:
                type: string
              description: The new job's address.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Job'
        '202':
          description: The new job is stored, and has not ended yet.
          headers:
            Location:
              schema:
                type: string
              description: The new job's address.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Job'
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '404':
          $ref: '#/components/responses/NotFound'
        '408':
          $ref: '#/components/responses/TooSlow'
        '409':
          $ref: '#/components/responses/NoPlan'
        '413':
          $ref: '#/components/responses/TooLarge'
        '415':
          $ref: '#/components/responses/UnsupportedEncoding'
        '422':
          $ref: '#/components/responses/Refused'
        '429':
          $ref: '#/components/responses/TooManyRequests'
        '500':
          $ref: '#/components/responses/InternalError'
        '503':
          $ref: '#/components/responses/Unavailable'
      security:
      - {}
      - api_key: []
  /v1/jobs/{id}/solution:
    get:
      tags:
      - Jobs
      summary: Read the best solution so far
      description: Also while the job runs and after a cancel. Before the first, `404` with `no_solution_yet`.
      operationId: get_solution
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
      - name: format
        in: query
        description: '`json` if left out.'
        required: false
        schema:
          type: string
          enum:
          - json
          - geojson
          - csv
          - svg
          - qgc
          - waypoints
          - fence
      - name: agent
        in: query
        description: 'For `qgc` and `waypoints`: the agent''s id, where more than one flies.'
        required: false
        schema:
          type: string
      - name: trip
        in: query
        description: 'For `qgc` and `waypoints`: which of its trips, from 1, where it has more than one.'
        required: false
        schema:
          type: integer
          minimum: 0
      - name: altitude
        in: query
        description: 'For `qgc` and `waypoints`: the height to fly at, in metres over the point of take-off.'
        required: false
        schema:
          type: number
          format: double
      - name: airframe
        in: query
        description: 'For `qgc` and `waypoints`: `multirotor` if left out. A fixed wing circles where that hovers.'
        required: false
        schema:
          type: string
          enum:
          - multirotor
          - fixed_wing
      - name: firmware
        in: query
        description: 'For `qgc`: the autopilot that the plan is marked for, `generic` if left out.'
        required: false
        schema:
          type: string
          description: With MAVLink's numbers for them.
          enum:
          - generic
          - ardupilot
          - px4
      responses:
        '200':
          description: The solution, or the file that `format` names.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/SolutionOrGroundStationPlan'
            application/geo+json:
              schema:
                type: object
            text/csv:
              schema:
                type: string
            image/svg+xml:
              schema:
                type: string
            text/plain:
              schema:
                type: string
        '400':
          $ref: '#/components/responses/BadRequest'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '404':
          $ref: '#/components/responses/NotFound'
        '422':
          $ref: '#/components/responses/Refused'
        '429':
          $ref: '#/components/responses/TooManyRequests'
        '500':
          $ref: '#/components/responses/InternalError'
        '503':
          $ref: '#/components/responses/Unavailable'
      security:
      - {}
      - api_key: []
components:
  schemas:
    AgentInput:
      type: object
      description: A vehicle, aircraft or person with one route. A limit that is left out does not apply.
      required:
      - id
      - start
      properties:
        id:
          type: string
          description: Unique among the agents.
          example: a1
        start:
          $ref: '#/components/schemas/PlaceInput'
          description: Where its route begins.
        end:
          oneOf:
          - $ref: '#/components/schemas/EndInput'
            description: 'Where its route ends: `start` if left out.'
          - type: 'null'
        optional:
          type:
          - boolean
          - 'null'
          description: Whether it may stay at its start when it has no tasks, rather than travel to a fixed `end`.
        speed:
          type:
          - number
          - 'null'
          format: double
          description: 'Distance per unit of time: 1 if left out. In wind, its airspeed.'
        available_from:
          type:
          - number
          - 'null'
          format: double
          description: 'Its earliest departure: 0 if left out.'
        available_until:
          type:
          - number
          - 'null'
          format: double
          description: Its latest arrival at its end.
        max_duration:
          type:
          - number
          - 'null'
          format: double
          description: The longest time from departure to arrival at its end, waiting and work included.
        max_distance:
          type:
          - number
          - 'null'
          format: double
          description: The longest that its whole route may be.
        min_tasks:
          type:
          - integer
          - 'null'
          description: The fewest tasks that it must do.
          minimum: 0
        max_tasks:
          type:
          - integer
          - 'null'
          description: The most tasks that it may do.
          minimum: 0
        skills:
          type:
          - array
          - 'null'
          items:
            type: string
          description: What it can do.
        capacity:
          type:
          - array
          - 'null'
          items:
            type: number
            format: double
          description: One number for each kind of load.
        fixed_cost:
          type:
          - number
          - 'null'
          format: double
          description: Added to the cost once if it has tasks. Not with `makespan`.
        locked:
          type:
          - array
          - 'null'
          items:
            type: string
          description: The ids of the tasks that its route must begin with, in this order.
        endurance:
          type:
          - number
          - 'null'
          format: double
          description: The longest time of one trip, waiting and work included.
        refill:
          oneOf:
          - $ref: '#/components/schemas/RefillInput'
            description: Lets it end a trip and begin another.
          - type: 'null'
        first_trip:
          oneOf:
          - $ref: '#/components/schemas/FirstTripInput'
            description: For an agent that is already under way. A replan fills this in.
          - type: 'null'
        carrying:
          type:
          - array
          - 'null'
          items:
            $ref: '#/components/schemas/CargoInput'
          description: Shipments that it has picked up already. A replan fills this in.
        metadata:
          description: Any JSON. The solution returns it as given.
      additionalProperties: false
    AgentReport:
      type: object
      description: News of one agent.
      required:
      - id
      properties:
        id:
          type: string
          description: The agent's id.
        at:
          oneOf:
          - $ref: '#/components/schemas/PlaceInput'
            description: Where it is now.
          - type: 'null'
        lost:
          type:
          - boolean
          - 'null'
          description: Whether it can do nothing more.
      additionalProperties: false
    AlgorithmBody:
      type: object
      description: A search method.
      required:
      - name
      - problems
      - summary
      - parameters
      properties:
        name:
          type: string
          description: Its name in `solver.algorithm`.
          example: iterated_tabu
        problems:
          type: array
          items:
            type: string
          description: |-
            What it takes: `tour`, `qap`, `multi_depot`, `orienteering`, `mission`, or `routing` for
            every routing problem. The list may grow.
        summary:
          type: string
          description: What it does.
        parameters:
          type: array
          items:
            $ref: '#/components/schemas/ParameterBody'
          description: What `solver.params` may hold.
    AlgorithmList:
      type: object
      description: Every method that `solver.algorithm` can name.
      required:
      - items
      properties:
        items:
          type: array
          items:
            $ref: '#/components/schemas/AlgorithmBody'
          description: A name appears once for each problem that has a method of that name.
    CargoInput:
      type: object
      description: A shipment that stays on board, also through refills, until it is delivered.
      required:
      - delivery
      properties:
        delivery:
          type: string
          description: The id of the task where it leaves, which no other agent may do.
        amount:
          type:
          - array
          - 'null'
          items:
            type: number
            format: double
          description: One number for each kind of load.
      additionalProperties: false
    EndInput:
      oneOf:
      - $ref: '#/components/schemas/EndRule'
      - $ref: '#/components/schemas/PlaceInput'
      description: A place, or a rule that picks one.
    EndRule:
      type: string
      description: |-
        `start` returns, and `open` stops at the last task. The agents that say `any_depot` share out
        their starts as ends, so that each depot gets back as many as it sent.
      enum:
      - start
      - open
      - any_depot
    Entry:
      oneOf:
      - type: string
      - type: object
        required:
        - refill
        properties:
          refill:
            type: integer
            minimum: 0
      description: A task's id, or a stop at the place that has this position in the agent's `refill.at`.
    Evaluation:
      type: object
      description: A plan timed and scored, and each rule that it breaks.
      required:
      - feasible
      - solution
      - violations
      properties:
        feasible:
          type: boolean
          description: 'Whether there are no violations. A task that is left out is not one: it counts as `missing`.'
        solution:
          $ref: '#/components/schemas/Solution'
          description: A leg that cannot be travelled counts as nothing here.
        violations:
          type: array
          items:
            $ref: '#/components/schemas/ViolationBody'
    EvaluationBody:
      type: object
      description: A plan to time, score and check, with its `problem` or an `instance_id`.
      required:
      - plan
      properties:
        problem:
          oneOf:
          - $ref: '#/components/schemas/ProblemInput'
            description: The problem itself.
          - type: 'null'
        instance_id:
          type:
          - string
          - 'null'
          description: The id of a stored problem.
        plan:
          $ref: '#/components/schemas/PlanBody'
      additionalProperties: false
    Fault:
      type: object
      description: One thing that is wrong with a request.
      required:
      - pointer
      - detail
      properties:
        pointer:
          type: string
          description: Where it is, as a JSON pointer into the request.
          example: /problem/tasks/3/at
        detail:
          type: string
          description: What is wrong there.
          example: is required
    Files:
      type: object
      description: A file with those that go with it.
      required:
      - file
      properties:
        file:
          type: string
          format: binary
          description: The problem, or the targets as CSV or GeoJSON.
        fleet:
          type:
          - string
          - 'null'
          format: binary
          description: The agents for those targets, as a second sheet or as JSON.
        zones:
          type:
          - string
          - 'null'
          format: binary
          description: No-fly zones in GeoJSON.
    FirstTripInput:
      type: object
      description: What binds an agent until its first refill, or else its end.
      properties:
        until:
          type:
          - number
          - 'null'
          format: double
          description: The time at which its battery runs out.
        load:
          type:
          - array
          - 'null'
          items:
            type: number
            format: double
          description: What it has picked up and still carries.
        aboard:
          type:
          - array
          - 'null'
          items:
            type: string
          description: |-
            The ids of the tasks whose `delivery` is on board. It has no other delivery until it
            refills.
      additionalProperties: false
    Health:
      type: object
      required:
      - status
      - version
      properties:
        status:
          type: string
          example: ok
        version:
          type: string
          description: The release of Sortie.
    Instance:
      allOf:
      - $ref: '#/components/schemas/InstanceSummary'
      - type: object
        required:
        - id
        - created_at
        properties:
          id:
            type: string
            example: 019b41c8-5e29-7a02-b6d1-58c3f0e4a977
          created_at:
            type: string
            format: date-time
          problem:
            oneOf:
            - $ref: '#/components/schemas/ProblemInput'
              description: Only where one instance is read.
            - type: 'null'
    InstanceList:
      type: object
      required:
      - items
      properties:
        items:
          type: array
          items:
            $ref: '#/components/schemas/Instance'
        next_cursor:
          type:
          - string
          - 'null'
          description: Null on the last page.
    InstanceSummary:
      type: object
      required:
      - kind
      - size
      - format
      - notes
      properties:
        name:
          type:
          - string
          - 'null'
          description: What the file called itself.
        kind:
          type: string
          description: '`routing` or `qap`.'
          example: routing
        size:
          type: integer
          description: The number of tasks, or of a QAP's facilities.
          example: 51
          minimum: 0
        format:
          type: string
          description: The format that it was read from.
          example: tsplib
        notes:
          type: array
          items:
            type: string
          description: What was assumed in reading the file.
    Job:
      type: object
      required:
      - id
      - instance_id
      - status
      - created_at
      - attempts
      - priority
      - solver
      - stop
      - progress
      properties:
        id:
          type: string
          example: 019b41c8-5e2a-7c31-8f4e-2d6b9a0c7e15
        name:
          type:
          - string
          - 'null'
          example: north field, morning
        instance_id:
          type: string
          description: The job's problem, also where it came with the job.
        parent_id:
          type:
          - string
          - 'null'
          description: The job that this one was replanned from.
        overruns:
          type:
          - array
          - 'null'
          items:
            $ref: '#/components/schemas/ViolationBody'
          description: After a replan, each limit that was raised because its agent could not get home within it.
        status:
          $ref: '#/components/schemas/Status'
        created_at:
          type: string
          format: date-time
        started_at:
          type:
          - string
          - 'null'
          format: date-time
        finished_at:
          type:
          - string
          - 'null'
          format: date-time
        attempts:
          type: integer
          format: int64
          description: How often a worker has taken the job up.
        priority:
          type: integer
          format: int64
        solver:
          $ref: '#/components/schemas/SolverBody'
          description: With the seed and, once the job has started, the threads that are really used.
        stop:
          $ref: '#/components/schemas/StopBody'
        progress:
          $ref: '#/components/schemas/Progress'
        stop_reason:
          type:
          - string
          - 'null'
          description: '`time_limit`, `iteration_limit`, `stalled`, `target`, `optimal` or `cancelled`.'
          example: optimal
        error:
          oneOf:
          - $ref: '#/components/schemas/JobError'
          - type: 'null'
        metadata:
          description: As it was given.
        solution:
          oneOf:
          - $ref: '#/components/schemas/Solution'
            description: Once the job has ended, if it found one. Never in lists or events.
          - type: 'null'
    JobBody:
      type: object
      description: A problem to solve, and how. Only `problem` is needed, or `instance_id` in its place.
      properties:
        problem:
          oneOf:
          - $ref: '#/components/schemas/ProblemInput'
            description: The problem itself.
          - type: 'null'
        instance_id:
          type:
          - string
          - 'null'
          description: The id of a stored problem.
        name:
          type:
          - string
          - 'null'
          description: A label for people.
          example: north field, morning
        metadata:
          description: Any JSON, returned as given.
        priority:
          type:
          - integer
          - 'null'
          format: int32
          description: 'Queued jobs with a higher priority start first: 0 if left out.'
        solver:
          oneOf:
          - $ref: '#/components/schemas/SolverBody'
            description: '`auto` on one thread if left out.'
          - type: 'null'
        stop:
          oneOf:
          - $ref: '#/components/schemas/StopBody'
            description: If left out, the search ends when it stalls, after 60 seconds at most.
          - type: 'null'
        initial:
          oneOf:
          - $ref: '#/components/schemas/PlanBody'
            description: A warm start. It may be partial or break rules, and the answer is never worse than a valid one.
          - type: 'null'
      additionalProperties: false
    JobError:
      type: object
      description: Why a job failed.
      required:
      - code
      - detail
      properties:
        code:
          type: string
          description: '`no_feasible_plan`, `worker_crashed` or `internal_error`.'
          example: no_feasible_plan
        detail:
          type: string
    JobList:
      type: object
      required:
      - items
      properties:
        items:
          type: array
          items:
            $ref: '#/components/schemas/Job'
        next_cursor:
          type:
          - string
          - 'null'
          description: Null on the last page.
    Metric:
      type: string
      description: |-
        How distances are found. `euclidean` is the straight line, `geodesic` is metres on WGS 84 and
        `matrix` reads the tables. The others are TSPLIB's functions of those names.
      enum:
      - euclidean
      - geodesic
      - euc_2d
      - ceil_2d
      - att
      - geo
      - matrix
    Objective:
      type: string
      description: |-
        What `cost` measures. `distance` and `duration` are sums over the routes, plus fixed costs.
        `makespan` is the last arrival at an end, from time 0.
      enum:
      - distance
      - duration
      - makespan
    OwnTerms:
      type: object
      description: The fields of a task as they were before a replan changed them. They do not bind the plan.
      properties:
        agents:
          type:
          - array
          - 'null'
          items:
            type: string
        duration:
          type:
          - number
          - 'null'
          format: double
        window:
          oneOf:
          - $ref: '#/components/schemas/WindowInput'
          - type: 'null'
        team_size:
          type:
          - integer
          - 'null'
          minimum: 0
        duration_with_helpers:
          type:
          - array
          - 'null'
          items:
            type: number
            format: double
      additionalProperties: false
    ParameterBody:
      type: object
      description: A setting of a method.
      required:
      - name
      - description
      - type
      properties:
        name:
          type: string
          description: Its name in `solver.params`.
        symbol:
          type:
          - string
          - 'null'
          description: What the method's paper calls it.
        description:
          type: string
          description: What it does.
        type:
          type: string
          description: '`integer`, `number` or `string`. The list may grow.'
        default:
          description: '`null` where it depends on the problem, as the description then explains.'
        minimum:
          type:
          - number
          - 'null'
          format: double
          description: The least that a number may be.
        maximum:
          type:
          - number
          - 'null'
          format: double
          description: The most that a number may be.
        options:
          type:
          - array
          - 'null'
          items:
            type: string
          description: What a string may be.
    PlaceInput:
      type: object
      description: '`x` and `y`, or `lat` and `lon`, or an `index`, which may carry either pair for drawing.'
      properties:
        index:
          type:
          - integer
          - 'null'
          description: Its row in the matrices, from 0.
          minimum: 0
        x:
          type:
          - number
          - 'null'
          format: double
          description: Eastward in the plane.
        y:
          type:
          - number
          - 'null'
          format: double
          description: Northward in the plane.
        lat:
          type:
          - number
          - 'null'
          format: double
          description: Degrees north on WGS 84.
        lon:
          type:
          - number
          - 'null'
          format: double
          description: Degrees east on WGS 84.
      additionalProperties: false
      examples:
      - x: 300
        y: 400
    PlanBody:
      type: object
      description: Who does what in which order, or for QAP which facility goes where. A solution is taken too.
      properties:
        routes:
          type:
          - array
          - 'null'
          items:
            $ref: '#/components/schemas/SequenceBody'
          description: An agent that is left out has no tasks. A team's task is on each member's route.
        assignment:
          type:
          - array
          - 'null'
          items:
            type: integer
            minimum: 0
          description: The site of each facility, from 0.
      examples:
      - routes:
        - agent: a1
          tasks:
          - scan
          - lift
    PrecedenceInput:
      type: object
      description: One task waits for another, whichever agents do them.
      required:
      - before
      - after
      properties:
        before:
          type: string
          description: The id of the task that comes first.
        after:
          type: string
          description: The id of the task that waits. It is served only if `before` is.
        min_gap:
          type:
          - number
          - 'null'
          format: double
          description: 'The least time from the end of `before` to the start of `after`: 0 if left out.'
      additionalProperties: false
    ProblemDetails:
      type: object
      description: An error, as RFC 9457 describes.
      required:
      - type
      - title
      - status
      - code
      - detail
      properties:
        type:
          type: string
          example: about:blank
        title:
          type: string
          example: Unprocessable Entity
        status:
          type: integer
          format: int32
          example: 422
          minimum: 0
        code:
          type: string
          description: A stable name for the kind of error.
          example: invalid_request
        detail:
          type: string
          description: The cause, for people.
          example: '/problem/tasks/3/at: is required'
        errors:
          type: array
          items:
            $ref: '#/components/schemas/Fault'
          description: Every fault of a refused request.
    ProblemInput:
      oneOf:
      - $ref: '#/components/schemas/RoutingInput'
      - $ref: '#/components/schemas/QapInput'
      description: A problem of either kind.
      examples:
      - agents:
        - id: a1
          skills:
          - thermal
          speed: 12
          start:
            x: 0
            y: 0
        - end:
            x: 0
            y: 0
          id: a2
          speed: 18
          start:
            x: 900
            y: 0
        kind: routing
        objective: makespan
        precedences:
        - after: lift
          before: scan
          min_gap: 10
        tasks:
        - at:
            x: 300
            y: 400
          duration: 40
          id: scan
          skills:
          - thermal
        - at:
            x: 500
            y: 420
          duration: 60
          id: lift
          team_size: 2
        - at:
            x: 700
            y: 900
          id: photo
          reward: 5
    Progress:
      type: object
      description: The best score after so much work.
      required:
      - seconds
      - iterations
      properties:
        seconds:
          type: number
          format: double
          example: 0.25
        iterations:
          type: integer
          format: int64
          example: 1200
        score:
          oneOf:
          - $ref: '#/components/schemas/ScoreBody'
            description: Null until there is a solution.
          - type: 'null'
    ProgressList:
      type: object
      required:
      - items
      properties:
        items:
          type: array
          items:
            $ref: '#/components/schemas/Progress'
          description: One for each stored solution that changed the score, oldest first.
    QapInput:
      type: object
      description: 'Quadratic assignment: minimise the sum of `flows[i][j] * distances[p[i]][p[j]]`.'
      required:
      - flows
      - distances
      - kind
      properties:
        flows:
          type: array
          items:
            type: array
            items:
              type: integer
              format: int64
          description: 'Between facilities: n by n integers of any sign.'
          example:
          - - 0
            - 3
          - - 1
            - 0
        distances:
          type: array
          items:
            type: array
            items:
              type: integer
              format: int64
          description: 'Between sites: n by n integers of any sign.'
          example:
          - - 0
            - 5
          - - 2
            - 0
        kind:
          type: string
          enum:
          - qap
    QapScore:
      type: object
      description: The cost of an assignment, or a proven limit on it.
      required:
      - cost
      properties:
        cost:
          type: integer
          format: int64
          description: The sum of flows times distances.
          example: 578
      additionalProperties: false
    QapSolution:
      type: object
      description: Where each facility goes.
      required:
      - score
      - optimal
      - assignment
      - kind
      properties:
        score:
          $ref: '#/components/schemas/QapScore'
        bound:
          oneOf:
          - $ref: '#/components/schemas/QapScore'
            description: No assignment costs less.
          - type: 'null'
        optimal:
          type: boolean
          description: Whether the cost is proven to be the lowest.
        assignment:
          type: array
          items:
            type: integer
            minimum: 0
          description: The site of each facility, from 0.
          example:
          - 1
          - 0
        kind:
          type: string
          enum:
          - qap
    RefillInput:
      type: object
      description: A stop for a full battery, to unload pickups and to load the next deliveries.
      properties:
        at:
          type:
          - array
          - 'null'
          items:
            $ref: '#/components/schemas/PlaceInput'
          description: 'Where it may stop: its start if left out.'
        duration:
          type:
          - number
          - 'null'
          format: double
          description: 'The least time that a stop takes: 0 if left out.'
        max_count:
          type:
          - integer
          - 'null'
          description: The most stops that it may make.
          minimum: 0
      additionalProperties: false
    ReplanBody:
      type: object
      description: What has changed since a plan was made. Whatever is not mentioned has gone as planned.
      required:
      - now
      properties:
        now:
          type: number
          format: double
          description: The time, on the problem's clock.
        done:
          type:
          - array
          - 'null'
          items:
            type: string
          description: 'The ids of all of this job''s tasks that are finished: as planned if left out.'
        agents:
          type:
          - array
          - 'null'
          items:
            $ref: '#/components/schemas/AgentReport'
          description: Agents that are not where they should be.
        add_tasks:
          type:
          - array
          - 'null'
          items:
            $ref: '#/components/schemas/TaskInput'
          description: New tasks.
        add_precedences:
          type:
          - array
          - 'null'
          items:
            $ref: '#/components/schemas/PrecedenceInput'
          description: New precedences, which may name tasks that are new or done.
        remove_tasks:
          type:
          - array
          - 'null'
          items:
            type: string
          description: The ids of tasks that are withdrawn. A shipment that is not begun is withdrawn whole.
        keep_assignments:
          type:
          - boolean
          - 'null'
          description: Whether a planned task must stay with its agent, unless that agent is lost.
        solver:
          oneOf:
          - $ref: '#/components/schemas/SolverBody'
            description: As for any job.
          - type: 'null'
        stop:
          oneOf:
          - $ref: '#/components/schemas/StopBody'
            description: As for any job.
          - type: 'null'
      additionalProperties: false
      examples:
      - agents:
        - id: a2
          lost: true
        now: 120
    RouteBody:
      type: object
      description: One agent's route. An agent that does not move has no stops and no distance.
      required:
      - agent
      - depart
      - arrive
      - end
      - distance
      - stops
      properties:
        agent:
          type: string
          description: The agent's id.
          example: a1
        depart:
          type: number
          format: double
          description: When it leaves its start.
        arrive:
          type: number
          format: double
          description: When it reaches its end.
        end:
          $ref: '#/components/schemas/PlaceInput'
          description: Where it ends.
        distance:
          type: number
          format: double
          description: The length of the whole route.
        stops:
          type: array
          items:
            $ref: '#/components/schemas/VisitBody'
        via_end:
          type: array
          items:
            $ref: '#/components/schemas/PlaceInput'
          description: The corners of its last leg, round no-fly zones.
        metadata:
          description: The agent's own, as given.
    RoutingBound:
      type: object
      description: A proven limit on `cost`, or on `reward` where there are rewards.
      properties:
        cost:
          type:
          - number
          - 'null'
          format: double
          description: No plan with the same `missing` and `reward` costs less.
        reward:
          type:
          - number
          - 'null'
          format: double
          description: No plan collects more.
    RoutingInput:
      type: object
      description: |-
        Agents that travel to tasks. The best plan leaves out the fewest required tasks, then has the
        most reward, the lowest cost and the least distance. Times are numbers on one clock.
      required:
      - agents
      - tasks
      - kind
      properties:
        objective:
          oneOf:
          - $ref: '#/components/schemas/Objective'
            description: '`distance` if left out.'
          - type: 'null'
        travel:
          oneOf:
          - $ref: '#/components/schemas/TravelInput'
            description: If left out, the metric follows from the places.
          - type: 'null'
        agents:
          type: array
          items:
            $ref: '#/components/schemas/AgentInput'
          description: At least one.
        tasks:
          type: array
          items:
            $ref: '#/components/schemas/TaskInput'
          description: What there is to do.
        precedences:
          type:
          - array
          - 'null'
          items:
            $ref: '#/components/schemas/PrecedenceInput'
          description: Tasks that wait for other tasks.
        shipments:
          type:
          - array
          - 'null'
          items:
            $ref: '#/components/schemas/ShipmentInput'
          description: Loads that are carried from one task to another.
        kind:
          type: string
          enum:
          - routing
    RoutingScore:
      type: object
      description: The fewest `missing` is best, then the most `reward`, then the lowest `cost`.
      required:
      - missing
      - reward
      - cost
      properties:
        missing:
          type: integer
          description: How many required tasks are left out.
          minimum: 0
        reward:
          type: number
          format: double
          description: The rewards of the tasks that are served.
        cost:
          type: number
          format: double
          description: What the problem's `objective` measures.
          example: 198.2
    RoutingSolution:
      type: object
      description: A timed route for every agent.
      required:
      - score
      - optimal
      - routes
      - unassigned
      - kind
      properties:
        score:
          $ref: '#/components/schemas/RoutingScore'
        bound:
          oneOf:
          - $ref: '#/components/schemas/RoutingBound'
          - type: 'null'
        optimal:
          type: boolean
          description: Whether `missing`, `reward` and `cost` are all proven best.
        routes:
          type: array
          items:
            $ref: '#/components/schemas/RouteBody'
          description: In the order of the problem's agents.
        unassigned:
          type: array
          items:
            $ref: '#/components/schemas/UnassignedBody'
          description: The tasks that no route serves.
        critical_path:
          type:
          - array
          - 'null'
          items:
            type: string
          description: Under `makespan`, the ids of the tasks that lead to the last arrival, each holding up the next.
        kind:
          type: string
          enum:
          - routing
    ScoreBody:
      oneOf:
      - $ref: '#/components/schemas/RoutingScore'
      - $ref: '#/components/schemas/QapScore'
      description: How good a plan is.
    SequenceBody:
      type: object
      description: One agent's part of a plan.
      required:
      - agent
      - tasks
      properties:
        agent:
          type: string
          description: The agent's id.
        tasks:
          type: array
          items:
            $ref: '#/components/schemas/Entry'
          description: Task ids and refills, in order.
        end:
          oneOf:
          - $ref: '#/components/schemas/PlaceInput'
            description: Where an `any_depot` agent ends. Unless each one says, the best ends are chosen.
          - type: 'null'
    ShipmentInput:
      type: object
      description: One agent does both tasks in this order, or neither is served.
      required:
      - pickup
      - delivery
      properties:
        pickup:
          type: string
          description: The id of the task where the load comes on board.
        delivery:
          type: string
          description: The id of the task where it leaves.
        amount:
          type:
          - array
          - 'null'
          items:
            type: number
            format: double
          description: One number for each kind of load.
      additionalProperties: false
    Solution:
      oneOf:
      - $ref: '#/components/schemas/RoutingSolution'
      - $ref: '#/components/schemas/QapSolution'
      description: The answer to a problem of either kind.
    SolutionOrGroundStationPlan:
      oneOf:
      - $ref: '#/components/schemas/Solution'
      - type: object
        required:
        - fileType
        properties:
          fileType:
            type: string
            example: Plan
      description: The solution, or with `format=qgc` a QGroundControl plan.
    SolverBody:
      type: object
      description: How to search.
      properties:
        algorithm:
          type:
          - string
          - 'null'
          description: 'A name from the list of algorithms: `auto` if left out.'
          example: auto
        seed:
          type:
          - integer
          - 'null'
          format: int64
          description: Starts the random numbers.
          example: 1
          minimum: 0
        threads:
          type:
          - integer
          - 'null'
          description: How many threads the search may use.
          example: 1
          minimum: 1
        params:
          type:
          - object
          - 'null'
          description: The algorithm's own parameters, by name.
      additionalProperties: false
    Status:
      type: string
      description: Where a job stands. The last three are final.
      enum:
      - queued
      - running
      - succeeded
      - cancelled
      - failed
    StopBody:
      type: object
      description: The first rule that is met ends the search. So does a proof of optimality.
      properties:
        seconds:
          type:
          - number
          - 'null'
          format: double
          description: From the job's start, set-up included, and over all of its attempts.
        iterations:
          type:
          - integer
          - 'null'
          format: int64
          description: With the same problem, seed and threads, this gives the same solution.
          minimum: 0
        idle_iterations:
          type:
          - integer
          - 'null'
          format: int64
          description: Iterations since the last improvement.
          minimum: 0
        target:
          oneOf:
          - $ref: '#/components/schemas/TargetBody'
            description: On its own, it is given 60 seconds.
          - type: 'null'
      additionalProperties: false
      examples:
      - seconds: 10
    StopKind:
      type: string
      description: What a stop is for. The list may grow.
      enum:
      - task
      - refill
    TargetBody:
      type: object
      description: A score that is good enough. It is met only with nothing missing.
      properties:
        cost:
          type:
          - number
          - 'null'
          format: double
          description: This cost or less.
        reward:
          type:
          - number
          - 'null'
          format: double
          description: This reward or more.
      additionalProperties: false
    TaskInput:
      type: object
      description: Work to be done at a place.
      required:
      - id
      - at
      properties:
        id:
          type: string
          description: Unique among the tasks.
          example: scan
        at:
          $ref: '#/components/schemas/PlaceInput'
          description: Where it is done.
        duration:
          type:
          - number
          - 'null'
          format: double
          description: 'The time that the work takes: 0 if left out.'
        reward:
          type:
          - number
          - 'null'
          format: double
          description: A task with a reward is optional. A task without one is required.
        agents:
          type:
          - array
          - 'null'
          items:
            type: string
          description: The ids of the only agents that may do it.
        skills:
          type:
          - array
          - 'null'
          items:
            type: string
          description: Only agents with all of these may do it.
        window:
          oneOf:
          - $ref: '#/components/schemas/WindowInput'
            description: When the work may start.
          - type: 'null'
        team_size:
          type:
          - integer
          - 'null'
          description: 'So many agents must all be there, and start and leave together: 1 if left out.'
          minimum: 0
        duration_with_helpers:
          type:
          - array
          - 'null'
          items:
            type: number
            format: double
          description: The duration if 1, 2, ... more agents than `team_size` join. The solver chooses.
        delivery:
          type:
          - array
          - 'null'
          items:
            type: number
            format: double
          description: Load carried here from the trip's start. Not on team tasks.
        pickup:
          type:
          - array
          - 'null'
          items:
            type: number
            format: double
          description: Load carried from here to the trip's end. Not on team tasks.
        before_replan:
          oneOf:
          - $ref: '#/components/schemas/OwnTerms'
            description: Kept by a replan that holds the task to its agents, so that the next can free it again.
          - type: 'null'
        metadata:
          description: Any JSON. The solution returns it as given.
      additionalProperties: false
    TravelInput:
      type: object
      description: How far it is from place to place, and how long it takes.
      properties:
        metric:
          oneOf:
          - $ref: '#/components/schemas/Metric'
            description: If left out, it follows from the places.
          - type: 'null'
        distances:
          type:
          - array
          - 'null'
          items:
            type: array
            items:
              type:
              - number
              - 'null'
              format: double
          description: A square table, where `null` is a leg that cannot be travelled.
        durations:
          type:
          - array
          - 'null'
          items:
            type: array
            items:
              type:
              - number
              - 'null'
              format: double
          description: Likewise for times. Where one table is left out, the other stands in for it.
        wind:
          oneOf:
          - $ref: '#/components/schemas/WindInput'
            description: With the `euclidean` and `geodesic` metrics.
          - type: 'null'
        no_fly:
          type:
          - array
          - 'null'
          items:
            $ref: '#/components/schemas/ZoneInput'
          description: With the `euclidean` and `geodesic` metrics. Legs take the shortest way round.
      additionalProperties: false
    UnassignedBody:
      type: object
      description: A task that is left out, and why.
      required:
      - task
      - reason
      - detail
      properties:
        task:
          type: string
          description: The task's id.
          example: photo
        reason:
          type: string
          description: |-
            The field in its way, or `unreachable`. Where none is found, it is `time_limit` if the search
            was stopped, `no_room` if it came to its own end, and `omitted` in an evaluation. The list
            may grow.
          example: max_duration
        detail:
          type: string
          description: A sentence with the figures.
        metadata:
          description: The task's own, as given.
    ViolationBody:
      type: object
      description: A rule that a plan breaks.
      required:
      - rule
      - detail
      properties:
        rule:
          type: string
          description: The field that states the rule, or `unreachable`, `duplicate` or `deadlock`. The list may grow.
          example: max_duration
        agent:
          type:
          - string
          - 'null'
          description: The id of the agent that breaks it.
        task:
          type:
          - string
          - 'null'
          description: The id of the task where it is broken.
        tasks:
          type:
          - array
          - 'null'
          items:
            type: string
          description: In a deadlock, the ids of the tasks in the circle.
        amount:
          type:
          - number
          - 'null'
          format: double
          description: By how much it is broken, in the rule's own unit.
          example: 32
        detail:
          type: string
          description: A sentence with the figures.
          example: '"a1" takes 212, but its max_duration is 180'
    VisitBody:
      type: object
      description: A stop on a route.
      required:
      - type
      - arrival
      - start
      - departure
      properties:
        type:
          $ref: '#/components/schemas/StopKind'
        task:
          type:
          - string
          - 'null'
          description: At a task, its id.
          example: scan
        refill:
          type:
          - integer
          - 'null'
          description: At a refill, its position in the agent's `refill.at`.
          minimum: 0
        at:
          oneOf:
          - $ref: '#/components/schemas/PlaceInput'
            description: At a refill, its place.
          - type: 'null'
        arrival:
          type: number
          format: double
          description: When the agent gets there.
        start:
          type: number
          format: double
          description: When the work begins.
        departure:
          type: number
          format: double
          description: When the agent moves on.
        waits_for:
          oneOf:
          - $ref: '#/components/schemas/WaitBody'
            description: Why `start` is later than `arrival`.
          - type: 'null'
        via:
          type: array
          items:
            $ref: '#/components/schemas/PlaceInput'
          description: The corners of the leg that leads here, round no-fly zones.
        metadata:
          description: The task's own, as given.
    WaitBody:
      oneOf:
      - type: object
        required:
        - task
        properties:
          task:
            type: string
      - type: object
        required:
        - agent
        properties:
          agent:
            type: string
      - type: object
        required:
        - window
        properties:
          window:
            type: number
            format: double
      description: |-
        The id of a `task` that must finish first, the id of the last `agent` of the team to arrive,
        or the time at which the task's `window` opens.
    WindInput:
      type: object
      description: A steady wind. Agents hold their track, so a leg's time depends on its direction.
      required:
      - speed
      - from_degrees
      properties:
        speed:
          type: number
          format: double
          description: In the unit of the agents' speeds.
        from_degrees:
          type: number
          format: double
          description: Where it blows from, clockwise from north.
      additionalProperties: false
    WindowInput:
      type: object
      description: Limits on the start of work.
      properties:
        earliest:
          type:
          - number
          - 'null'
          format: double
          description: An agent that comes sooner waits.
        latest:
          type:
          - number
          - 'null'
          format: double
          description: The work may go on after this.
      additionalProperties: false
    ZoneInput:
      type: object
      description: 'An area that no leg enters: a `polygon`, or a `center` and a `radius`.'
      properties:
        polygon:
          type:
          - array
          - 'null'
          items:
            $ref: '#/components/schemas/PlaceInput'
          description: At least three corners, in either direction.
        center:
          oneOf:
          - $ref: '#/components/schemas/PlaceInput'
            description: The middle of a circle.
          - type: 'null'
        radius:
          type:
          - number
          - 'null'
          format: double
          description: The radius of that circle.
      additionalProperties: false
  responses:
    BadRequest:
      description: The query, a header or the JSON cannot be read.
      content:
        application/problem+json:
          schema:
            $ref: '#/components/schemas/ProblemDetails'
    Forbidden:
      description: The request's origin or host is not allowed.
      content:
        application/problem+json:
          schema:
            $ref: '#/components/schemas/ProblemDetails'
    InternalError:
      description: The server hit a bug.
      content:
        application/problem+json:
          schema:
            $ref: '#/components/schemas/ProblemDetails'
    NoPlan:
      description: The job has no solution to start from.
      content:
        application/problem+json:
          schema:
            $ref: '#/components/schemas/ProblemDetails'
    NotFound:
      description: There is no such thing for this key.
      content:
        application/problem+json:
          schema:
            $ref: '#/components/schemas/ProblemDetails'
    Refused:
      description: The request has faults, or asks for too much.
      content:
        application/problem+json:
          schema:
            $ref: '#/components/schemas/ProblemDetails'
    TooLarge:
      description: The body is over the limit.
      content:
        application/problem+json:
          schema:
            $ref: '#/components/schemas/ProblemDetails'
    TooManyRequests:
      description: A limit is reached. See `Retry-After`.
      content:
        application/problem+json:
          schema:
            $ref: '#/components/schemas/ProblemDetails'
    TooSlow:
      description: The body arrived too slowly.
      content:
        application/problem+json:
          schema:
            $ref: '#/components/schemas/ProblemDetails'
    Unauthorized:
      description: The server wants an API key.
      content:
        application/problem+json:
          schema:
            $ref: '#/components/schemas/ProblemDetails'
    Unavailable:
      description: The database is unavailable. See `Retry-After`.
      content:
        application/problem+json:
          schema:
            $ref: '#/components/schemas/ProblemDetails'
    UnsupportedEncoding:
      description: The body is compressed, but not by gzip.
      content:
        application/problem+json:
          schema:
            $ref: '#/components/schemas/ProblemDetails'
  securitySchemes:
    api_key:
      type: http
      scheme: bearer
tags:
- name: Jobs
  description: Solve problems, and follow the search.
- name: Instances
  description: Store a problem once, from JSON or from a file.
- name: Plans
  description: Judge a plan, and see which methods there are.
- name: Operations
  description: For whoever runs the service. These need no key.
