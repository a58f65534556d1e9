title: molina2008's MOEA, drawing survivors without and with replacement
seeds: 30
hv_box: [[250, 0], [500, 250]]

grids:
  main:
    - {instance: load-500, algorithm: moea, repeats: [false, true]}
