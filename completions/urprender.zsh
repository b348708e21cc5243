#compdef urprender

local -a kinds=(depth eye_depth depth_normals normals motion_vectors object_ids
    gbuffer0 gbuffer1 gbuffer2 gbuffer3 overdraw texture camera annotations transforms)

_arguments -S \
    '--size=[override the size in pixels]:WxH:' \
    '--frames=[one frame, or a range]:N or A-B:' \
    '*--set=[override a value]:KEY=JSON:' \
    '--asset-root=[read no file outside a folder]:folder:_files -/' \
    '--camera=[draw only this camera]:NAME:' \
    '--view=[frame a camera from these angles]:AZIMUTH,ELEVATION:' \
    '--focus=[frame one object]:NAME:' \
    '--up=[the axis that is up in a model]:value:(x y z -x -y -z)' \
    '--orthographic[frame an orthographic camera]' \
    '--turntable=[make N frames of one turn]:N:' \
    '--views=[make a frame of each listed or sampled view]:path:_files' \
    '--seed=[what views are sampled from]:N:' \
    '--hdri=[light the scene with a panorama]:path:_files' \
    '--ground[add a floor that shows only shadows]' \
    '--clip=[play an animation clip]:NAME:' \
    '--time=[hold every clip at a time]:SECONDS:' \
    '--variant=[show a material variant]:NAME:' \
    '--all-scenes[take all the scenes of a project]' \
    '*--add=[load a Unity scene additively]:path:_files' \
    '--blender=[convert .blend files with this Blender]:path:_files' \
    '--config=[the settings of the project]:path:_files' \
    '--no-config[read no configuration file]' \
    '(-o --output)'{-o+,--output=}'[where the result goes]:path:_files' \
    '--alpha[write RGBA with straight alpha]' \
    '--quality=[the quality of a JPEG or WebP picture]:N:' \
    '*--save=[save a buffer]:kind:{compset -P "*=" && _files || compadd -S = -a kinds}' \
    '--ids=[what gets an id]:value:(object node)' \
    '--transparent-depth[count transparent surfaces in depth and normals]' \
    '--contact-sheet=[draw all the pictures on one]:path:_files' \
    '--uninitialized=[what an uninitialized buffer holds]:contents:(previous poison)' \
    '--gl=[the way to OpenGL]:backend:(auto osmesa egl)' \
    '--trace=[where the trace goes]:path:_files' \
    '--no-trace[write no trace]' \
    '--trace-format=[the form of the trace]:format:(jsonl text chrome)' \
    '--trace-level=[how much the trace tells]:level:(cameras passes draws lighting)' \
    '--no-render[only trace]' \
    '--stop-at=[show the target after a step]:step:' \
    '--report=[write a frame debugger as an HTML page]:path:_files' \
    '--overdraw-table=[write the overdraw of each pass]:path:_files' \
    '--overdraw-format=[the form of that table]:format:(text json)' \
    '--strict[fail on warnings]' \
    '*--disable=[switch off warnings]:ids:' \
    '--format=[how check prints its findings]:format:(text json github sarif)' \
    '--baseline=[leave out the findings in a file]:path:_files' \
    '--update-baseline[record all findings in the baseline]' \
    '--junit=[write the results as JUnit XML]:path:_files' \
    '*--summary=[write the results as Markdown or HTML]:path:_files' \
    '--reference=[compare with a picture]:picture:_files' \
    '--threshold=[the largest score that passes]:score:' \
    '--diff-image=[where a failed comparison is shown]:path:_files' \
    '--update-reference[write the reference instead of comparing]' \
    '--max-overdraw=[fail above a mean overdraw]:mean:' \
    '--inputs-from=[read inputs from a list]:list:_files' \
    '(-j --jobs)'{-j+,--jobs=}'[worker processes]:count:' \
    '--shard=[do one part of the work]:I/N:' \
    '(-k --keep-going)'{-k,--keep-going}'[go on after a failure]' \
    '--skip-existing[leave out frames that are there]' \
    '--timeout=[fail a load or frame that takes longer]:seconds:' \
    '--info[show the GL driver]' \
    '(- *)'{-V,--version}'[show the version]' \
    '(- *)'{-h,--help}'[show the help]' \
    '1: :{_alternative "commands:command:(render check convert diff inspect schema)" "files:input:_files"}' \
    '*:input:_files'
