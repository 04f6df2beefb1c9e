engine_dep = declare_dependency()
