# Checks a Unity project, and shows what a merge request changes in its scenes. Include this file,
# and set URPRENDER_GIT_URL to where urprender is cloned from. docs/ci.md lists the other variables.
urprender:
  image: debian:12
  rules:
    - if: $CI_PIPELINE_SOURCE == "merge_request_event"
    - if: $CI_COMMIT_BRANCH == $CI_DEFAULT_BRANCH
  cache:
    key: urprender
    paths: [.urprender-cache]
    when: always
  before_script:
    - command -v git >/dev/null || (apt-get update -qq && apt-get install -y -qq git git-lfs ca-certificates)
    - tool=$(mktemp -d)
    - git clone --quiet --depth 1 ${URPRENDER_GIT_REF:+--branch "$URPRENDER_GIT_REF"} "$URPRENDER_GIT_URL" "$tool"
    - '"$tool/integrations/install" .urprender-cache/package'
  script:
    - export XDG_CACHE_HOME=$CI_PROJECT_DIR/.urprender-cache
    - URPRENDER_BASE=${CI_MERGE_REQUEST_DIFF_BASE_SHA:-} "$tool/integrations/review"
  artifacts:
    when: always
    expose_as: urprender
    paths: [urprender-review/]
    reports:
      junit: urprender-review/check.xml
