package main

import "github.com/urfave/cli/v2"

func shardCommand() *cli.Command { return &cli.Command{Name: "shard", Hidden: true} }
