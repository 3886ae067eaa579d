from lsdsl.cli import main

main()
