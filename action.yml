name: urprender
description: Check a Unity project, and show what a pull request changes in its scenes, with no Unity or GPU.

inputs:
  project:
    description: The folder of the Unity project, from the top of the repository.
    default: .
  base:
    description: The commit to compare with. Outside a pull request there is none, and only the check runs.
    default: ${{ github.event.pull_request.base.sha }}
  options:
    description: More options for both `urprender check` and `urprender diff`, such as --all-scenes.
    default: ""
  fail-on-change:
    description: Whether a changed scene fails the job. A finding always does.
    default: "false"
  artifact:
    description: The name under which the results are uploaded.
    default: urprender-review

runs:
  using: composite
  steps:
    - name: Name the caches
      id: key
      shell: bash
      run: echo "key=$("$GITHUB_ACTION_PATH/integrations/install" --key)" >>"$GITHUB_OUTPUT"

    # Restored and saved in separate steps, since actions/cache alone saves nothing when a job fails.
    - name: Restore the package and the compiled shaders
      uses: actions/cache/restore@v4
      with:
        path: ~/.cache/urprender-ci
        key: urprender-${{ steps.key.outputs.key }}-${{ github.sha }}
        restore-keys: urprender-${{ steps.key.outputs.key }}-

    - name: Install urprender
      shell: bash
      run: '"$GITHUB_ACTION_PATH/integrations/install" ~/.cache/urprender-ci/package'

    - name: Review
      shell: bash
      env:
        URPRENDER_PROJECT: ${{ inputs.project }}
        URPRENDER_BASE: ${{ inputs.base }}
        URPRENDER_OPTIONS: ${{ inputs.options }}
        URPRENDER_FAIL_ON_CHANGE: ${{ inputs.fail-on-change }}
        URPRENDER_FORMAT: github
      run: |
        export URPRENDER_OUT=$RUNNER_TEMP/urprender-review XDG_CACHE_HOME=~/.cache/urprender-ci
        status=0
        "$GITHUB_ACTION_PATH/integrations/review" || status=$?
        if [[ -f $URPRENDER_OUT/summary.md ]]; then
          cat "$URPRENDER_OUT/summary.md" >>"$GITHUB_STEP_SUMMARY"
        fi
        exit $status

    - name: Save the caches
      if: ${{ !cancelled() }}
      uses: actions/cache/save@v4
      with:
        path: ~/.cache/urprender-ci
        key: urprender-${{ steps.key.outputs.key }}-${{ github.sha }}

    - name: Upload the results
      if: ${{ !cancelled() }}
      uses: actions/upload-artifact@v4
      with:
        name: ${{ inputs.artifact }}
        path: ${{ runner.temp }}/urprender-review
