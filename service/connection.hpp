#pragma once

#include <httplib.h>

/// What RFC 9110 and RFC 9112 ask of a connection, and cpp-httplib does not do.
namespace shaftflex::service {

/// One request, and its response.
///
/// The library never sees Range, which a server may ignore, and which it would apply to errors and
/// to POST. Nor does it see Expect: a client that waits for "100 Continue" is sent that only once
/// its body is wanted, and so need not upload one that is refused.
class Connection final : public httplib::Stream {
 public:
  /// Reads the head of the request.
  explicit Connection(int socket);
  /// Closing on unread bytes would reset the connection, and the client might lose its response.
  /// So what is left of an upload is first read and thrown away, for ten seconds at most.
  ~Connection() override;
  Connection(const Connection&) = delete;
  Connection& operator=(const Connection&) = delete;

  /// Whether the head announced one, and finish_reading() has not been called.
  bool has_unread_body() const { return unread_body_; }
  void finish_reading() { unread_body_ = false; }
  bool timed_out() const { return timed_out_; }

  /// Does not wait. A client that has only closed its sending half is still there.
  bool client_gone();

  bool is_readable() const override;
  bool is_writable() const override;
  ssize_t read(char* bytes, std::size_t size) override;
  ssize_t write(const char* bytes, std::size_t size) override;
  void get_remote_ip_and_port(std::string& /*ip*/, int& /*port*/) const override {}
  void get_local_ip_and_port(std::string& /*ip*/, int& /*port*/) const override {}
  socket_t socket() const override { return socket_; }

 private:
  ssize_t receive(char* bytes, std::size_t size);
  void filter_head(std::size_t end);

  int socket_;
  std::string buffer_;
  std::size_t consumed_ = 0;
  bool unread_body_ = true;
  bool awaits_continue_ = false;
  bool timed_out_ = false;
  bool probed_ = false;
  std::size_t sent_ahead_ = 0;  ///< bytes of the response that have gone out already
};

/// One request to a connection: nothing left unread can pass for the next, and none sits idle.
class ConnectionServer final : public httplib::Server {
 public:
  /// Within the handler of that request.
  Connection& connection_of(const httplib::Request& request);

 private:
  bool process_and_close_socket(socket_t socket) override;

  std::mutex mutex_;
  std::map<const httplib::Request*, Connection*> connections_;
};

}  // namespace shaftflex::service
