- name: the checker of pattern certificates forgets the shortest preempted piece
  file: problem/certificate_kpmtn.go
  old: for length := q.k; length < time && length-q.k < int64(len(preempting)); length++ {
  new: for length := q.k + 1; length < time && length-q.k < int64(len(preempting)); length++ {
  packages: [./problem]
  run: KPmtnCertificate
- name: the checker of counting certificates counts one remainder too many
  file: problem/certificate_kpmtn.go
  old: if rank < busiest {
  new: if rank <= busiest {
  packages: [./problem]
  run: KPmtnCertificate
- name: remainders of different release count as equal
  file: oracle/kpmtn/internal/completion/machine.go
  old: ' && p.release == tried.release'
  new: ''
  packages: [./oracle/kpmtn/internal/completion]
  run: TestEqualRemainders
- name: the search by flow remembers a state that failed only for its times
  file: oracle/kpmtn/internal/flow/component.go
  old: if !s.halted && s.untimely == untimely {
  new: if !s.halted && s.untimely >= untimely {
  packages: [./oracle/kpmtn/internal/flow]
  run: TestAStateIsRemembered
- name: the search by flow wants two units on each arc
  file: oracle/kpmtn/internal/flow/component.go
  old: least := s.makespan + arcs - started
  new: least := s.makespan + 2*arcs - started
  packages: [./oracle/kpmtn/internal/flow]
- name: the compact encoding lets pauses come one unit too close
  file: encoders/kpmtn/compact.go
  old: pauses[max(int64(i)-k+1, 0):i]
  new: pauses[min(max(int64(i)-k+2, 0), int64(i)):i]
  packages: [./encoders/kpmtn]
  run: Compact
