package main

import "github.com/urfave/cli/v2"

func ganttCommand() *cli.Command { return &cli.Command{Name: "gantt", Hidden: true} }
