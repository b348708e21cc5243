// One function a rule. docs/check.md says what each reports, and check.c when it runs.
#pragma once

#include "check/checker.h"

// camera_rules.c
void camera_overwritten(Checker *checker);
void color_never_cleared(Checker *checker);
void uninitialized_not_covered(Checker *checker);
void no_base_camera(Checker *checker);
void priority_tie(Checker *checker);
void nothing_visible(Checker *checker);

// stack_rules.c
void overlay_not_stacked(Checker *checker);
void overlay_property_ignored(Checker *checker);
void stack_member_invalid(Checker *checker);
void drawn_twice_in_stack(Checker *checker);
void post_not_last(Checker *checker);

// texture_rules.c
void texture_not_requested(Checker *checker);
void texture_never_written(Checker *checker);
void texture_never_read(Checker *checker);
void read_before_write(Checker *checker);
void missing_from_depth(Checker *checker);

// event_rules.c
void event_never_fires(Checker *checker);

// canvas_rules.c
void off_screen(Checker *checker);

// setting_rules.c
void setting_ignored(Checker *checker);
