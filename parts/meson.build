part_core = []
part_render = []
part_cli = []
part_app = []
part_bench = []
part_resources = []
part_core_tests = []
part_render_tests = []
part_cli_tests = []
part_window_tests = []
foreach part : ['ensemble', 'generate', 'keep', 'learn', 'transient']
  subdir(part)
endforeach
