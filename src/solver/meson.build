# SuiteSparse has had pkg-config files since version 7.
umfpack_dep = dependency('UMFPACK', required: false, include_type: 'system')
if not umfpack_dep.found()
  umfpack_dep = declare_dependency(
    dependencies: cc.find_library('umfpack'),
    compile_args: cc.has_header('umfpack.h') ? [] : ['-DKF_SUITESPARSE_IN_FOLDER'],
  )
endif

# METIS must see the program's own handler of signals: see metis.c.
metis_hook = ['-Wl,--undefined=gk_sigthrow', '-Wl,--export-dynamic-symbol=*gk_sigthrow']
has_metis_hook = cc.links('void gk_sigthrow(int n) {} int main(void) {}', args: metis_hook)
metis_hook_dep = declare_dependency(link_args: has_metis_hook ? metis_hook : [])

core_libraries += [umfpack_dep, metis_hook_dep, dependency('dl')]
core_sources += files(
  'backlog.c',
  'balance.c',
  'blas.c',
  'blocks.c',
  'cholesky.c',
  'direct.c',
  'elimination.c',
  'graph.c',
  'method.c',
  'metis.c',
  'pcg.c',
  'solver.c',
  'star.c',
  'substitution.c',
)
