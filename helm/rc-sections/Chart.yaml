apiVersion: v2
name: rc-sections
description: Designs and checks reinforced-concrete cross-sections to Eurocode 2.
type: application
version: 1.1.0
appVersion: "1.1.0"
kubeVersion: ">=1.25.0-0"
