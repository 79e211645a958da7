from ontoproof.cli.main import main

main()
