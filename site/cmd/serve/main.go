// Serve serves dist/site to this machine only, and prints its address.
package main

import (
	"context"
	"fmt"
	"log"
	"net"
	"net/http"
	"time"
)

func main() {
	log.SetFlags(0)
	var config net.ListenConfig
	// The browser keeps saved work by address, so the usual port is tried first.
	listener, err := config.Listen(context.Background(), "tcp", "127.0.0.1:8034")
	if err != nil {
		listener, err = config.Listen(context.Background(), "tcp", "127.0.0.1:0")
	}
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("Reserve Lab is at http://%s/ (Ctrl+C stops it)\n", listener.Addr())
	server := http.Server{Handler: http.FileServer(http.Dir("dist/site")), ReadHeaderTimeout: 10 * time.Second}
	log.Fatal(server.Serve(listener))
}
