from epura.cli import main

main()
