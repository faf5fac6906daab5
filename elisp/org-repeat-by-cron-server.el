;;; org-repeat-by-cron-server.el --- Talk to the server process  -*- lexical-binding: t; -*-

;;; Commentary:

;; The one file that deals with the process.  It is started on first
;; need and kept.  It holds no state, so whenever anything goes wrong it
;; is simply deleted, and the next request starts another.
;;
;; A reply is (result . VALUE) or (error . PLIST).  Trouble with the
;; process itself is a `user-error' that names the cure.

;;; Code:

(require 'cl-lib)
(require 'json)
(require 'jsonrpc)
(require 'subr-x)
(require 'org-repeat-by-cron-loading)
(require 'org-repeat-by-cron-program)

(declare-function org-repeat-by-cron--offer-install "org-repeat-by-cron-install")

(defconst org-repeat-by-cron--protocol 1
  "The protocol version that the server must report.")

(defconst org-repeat-by-cron--message-limit (* 1024 1024)
  "The most bytes that the server accepts in one message.")

(defconst org-repeat-by-cron--log-buffer " *org-cron-bridge log*"
  "The buffer that collects the server's standard error.")

(defvar org-repeat-by-cron--timeout 5
  "Seconds to wait for an answer.")

(defvar org-repeat-by-cron--timed nil
  "Non-nil while that timeout is running.")

(defvar org-repeat-by-cron--may-ask t
  "Nil where the user must not be asked whether to build the server.")

(define-error 'org-repeat-by-cron--too-large
  "The request is over the limit of 1 MiB; shorten the properties or calendars" 'user-error)

(defclass org-repeat-by-cron--connection (jsonrpc-process-connection)
  ((server :documentation "The process."))
  "A connection that checks what it sends.")

(cl-defstruct (org-repeat-by-cron--link
               (:constructor org-repeat-by-cron--make-link) (:copier nil))
  "One run of the server."
  program option process connection info
  (started (float-time))
  (failures 0 :documentation "How many runs before this one never answered.")
  (fault nil :documentation "What went wrong, to follow the program's name.")
  (stale nil :documentation "Non-nil if the fault is a wrong version."))

(defvar org-repeat-by-cron--link nil
  "The latest run of the server, alive or not.")

;;;; Starting and stopping

(defun org-repeat-by-cron--close (link)
  "End the process of LINK."
  (when-let* ((process (org-repeat-by-cron--link-process link)))
    (delete-process process)
    (when-let* ((buffer (process-buffer process)))
      (kill-buffer buffer))
    (when-let* ((connection (org-repeat-by-cron--link-connection link)))
      (kill-buffer (jsonrpc-events-buffer connection)))
    (setf (org-repeat-by-cron--link-process link) nil)))

(defun org-repeat-by-cron--disconnect ()
  "End the server, and forget any trouble with it."
  (when org-repeat-by-cron--link
    (org-repeat-by-cron--close org-repeat-by-cron--link)
    (setq org-repeat-by-cron--link nil)))

(defun org-repeat-by-cron--usable-p (link)
  "Return non-nil if LINK can still answer."
  (and (process-live-p (org-repeat-by-cron--link-process link))
       (not (org-repeat-by-cron--link-fault link))))

(defun org-repeat-by-cron--lack-program (cause)
  "Signal that there is no program that suits, because of CAUSE."
  (user-error "%s; %s" cause
              (or (and (org-repeat-by-cron--load 'org-repeat-by-cron-install)
                       (org-repeat-by-cron--offer-install cause org-repeat-by-cron--may-ask))
                  (org-repeat-by-cron--install-advice))))

(defun org-repeat-by-cron--fail (link &optional remark)
  "Signal the trouble with LINK, adding REMARK."
  (let ((cause (format "The program %s %s%s"
                       (abbreviate-file-name (org-repeat-by-cron--link-program link))
                       (or (org-repeat-by-cron--link-fault link) "exited without answering")
                       (or remark ""))))
    (if (org-repeat-by-cron--link-stale link)
        (org-repeat-by-cron--lack-program cause)
      (user-error "%s; try again, or see M-x org-repeat-by-cron-doctor" cause))))

(defun org-repeat-by-cron--filter (link filter process output)
  "Pass OUTPUT of PROCESS to jsonrpc.el's FILTER, or mark LINK as broken.
That filter waits for ever on stray text, and an error in it would
end a batch Emacs."
  (unless (org-repeat-by-cron--link-fault link)
    (let ((start (with-current-buffer (process-buffer process)
                   (and (< (buffer-size) (* 2 org-repeat-by-cron--message-limit))
                        (concat (buffer-substring 1 (min 9 (point-max))) output)))))
      (unless (and start
                   (or (string-prefix-p "Content-" start) (string-prefix-p start "Content-"))
                   (ignore-errors (funcall filter process output) t))
        (setf (org-repeat-by-cron--link-fault link)
              (format "printed %S, which is not JSON-RPC"
                      (truncate-string-to-width (car (split-string output "[\r\n]")) 40)))))))

(defun org-repeat-by-cron--spawn (link)
  "Start the program of LINK, and return the process."
  (let* ((default-directory temporary-file-directory) ; The Org file may be remote.
         (log (make-pipe-process :name "org-cron-bridge log" :noquery t :sentinel #'ignore
                                 :buffer org-repeat-by-cron--log-buffer)))
    (when (or (file-remote-p default-directory) (not (file-directory-p default-directory)))
      (setq default-directory org-repeat-by-cron--home))
    (condition-case failure
        (setf (org-repeat-by-cron--link-process link)
              (make-process :name "org-cron-bridge"
                            :command (list (org-repeat-by-cron--link-program link) "serve")
                            :connection-type 'pipe :coding 'utf-8-emacs-unix
                            :noquery t :stderr log))
      (file-error
       (delete-process log)
       (setf (org-repeat-by-cron--link-fault link)
             (format "could not be started (%s)" (error-message-string failure)))
       (org-repeat-by-cron--fail link)))))

(defun org-repeat-by-cron--check-version (link reply)
  "Mark LINK as faulty unless REPLY to server/info suits this package."
  (let* ((info (and (eq (car reply) 'result) (listp (cdr reply)) (cdr reply)))
         (version (plist-get info :version))
         (fault
          (cond
           ((not (eql (plist-get info :protocol) org-repeat-by-cron--protocol))
            (format "speaks protocol version %s, but this package needs %s"
                    (or (plist-get info :protocol) "unknown") org-repeat-by-cron--protocol))
           ;; An older one would pass over new properties without a word.
           ((or (not (ignore-errors (version<= org-repeat-by-cron--version version)))
                (and (not (equal version org-repeat-by-cron--version))
                     (not (org-repeat-by-cron--link-option link))
                     (org-repeat-by-cron--own-program)))
            (format "is left over from version %s" (or version "unknown"))))))
    (setf (org-repeat-by-cron--link-info link) info)
    (when fault
      (setf (org-repeat-by-cron--link-fault link) fault
            (org-repeat-by-cron--link-stale link) t))))

(defun org-repeat-by-cron--start (link)
  "Start the server of LINK, and ask for its version."
  (let* ((connection
          (apply #'make-instance 'org-repeat-by-cron--connection
                 :name "org-cron-bridge"
                 :process (lambda () (org-repeat-by-cron--spawn link))
                 (if (slot-exists-p 'jsonrpc-connection '-events-buffer-config)
                     '(:events-buffer-config (:size 0))
                   '(:events-buffer-scrollback-size 0))))
         (process (org-repeat-by-cron--link-process link)))
    (setf (org-repeat-by-cron--link-connection link) connection
          (slot-value connection 'server) process)
    (with-current-buffer (jsonrpc-events-buffer connection)
      (rename-buffer " *org-cron-bridge events*" t)) ; It stays empty, so hide it.
    ;; The usual sentinel announces every exit in the echo area.
    (set-process-sentinel process #'ignore)
    (set-process-filter process (apply-partially #'org-repeat-by-cron--filter link (process-filter process)))
    ;; Replies come in order, so the first request need not wait for this one.
    (org-repeat-by-cron--send link :server/info (make-hash-table)
                              (apply-partially #'org-repeat-by-cron--check-version link))))

(defun org-repeat-by-cron--connect ()
  "Return a link to a running server.
After four runs in a row that never answered, start none for ten seconds."
  (let ((old org-repeat-by-cron--link))
    (unless (and old (org-repeat-by-cron--usable-p old)
                 (equal (org-repeat-by-cron--link-option old) org-repeat-by-cron-program))
      (when old (org-repeat-by-cron--close old))
      (let* ((program (or (org-repeat-by-cron--find-program)
                          (org-repeat-by-cron--lack-program
                           (format "The program %s was not found"
                                   (or org-repeat-by-cron-program "org-cron-bridge")))))
             (failures (if (and old (equal program (org-repeat-by-cron--link-program old))
                                (not (org-repeat-by-cron--link-stale old)))
                           (1+ (or (org-repeat-by-cron--link-failures old) -1))
                         0)))
        (when (and (>= failures 4)
                   (< (float-time) (+ (org-repeat-by-cron--link-started old) 10)))
          (org-repeat-by-cron--fail old ", and keeps failing, so it is left alone for ten seconds"))
        (org-repeat-by-cron--start
         (setq org-repeat-by-cron--link
               (org-repeat-by-cron--make-link
                :program program :option org-repeat-by-cron-program :failures failures)))))
    org-repeat-by-cron--link))

;;;; Requests

(defun org-repeat-by-cron--as-unicode (value)
  "Return VALUE with a replacement character for each raw byte in its strings."
  (cond ((stringp value)
         (replace-regexp-in-string "[^\1-\ud7ff\ue000-\U0010ffff]" "\ufffd"
                                   (string-to-multibyte value) t t))
        ((vectorp value) (vconcat (mapcar #'org-repeat-by-cron--as-unicode value)))
        ((consp value) (mapcar #'org-repeat-by-cron--as-unicode value))
        (t value)))

(defun org-repeat-by-cron--encode (message)
  "Return MESSAGE as JSON, or refuse it as too large."
  (let ((json (or (ignore-errors (json-serialize message :false-object :json-false :null-object nil))
                  (json-encode (org-repeat-by-cron--as-unicode message)))))
    (when (> (string-bytes json) org-repeat-by-cron--message-limit)
      (signal 'org-repeat-by-cron--too-large nil))
    json))

(cl-defmethod jsonrpc-connection-send ((connection org-repeat-by-cron--connection)
                                       &key id method params &allow-other-keys)
  "Write the request ID, with METHOD and PARAMS, to CONNECTION if it is alive."
  (let* ((json (org-repeat-by-cron--encode
                (list :jsonrpc "2.0" :id id :method (substring (symbol-name method) 1) :params params)))
         (frame (format "Content-Length: %d\r\n\r\n%s" (string-bytes json) json))
         (process (slot-value connection 'server)))
    ;; Batch Emacs dies of SIGPIPE if it writes to a server that is just
    ;; exiting.  Reading at the last moment nearly always shows the exit
    ;; first.  It needs the timeout: it does not return if stdout is closed.
    (when (and noninteractive org-repeat-by-cron--timed)
      (accept-process-output process 0))
    ;; Whoever waits for the reply will find that the server has gone.
    (ignore-errors (process-send-string process frame))))

(defun org-repeat-by-cron--send (link method params callback)
  "Send METHOD and PARAMS over LINK.  CALLBACK gets the reply, if one comes."
  (cl-flet ((deliver (kind)
                     (lambda (value)
                       (unless (org-repeat-by-cron--link-fault link)
                         (unless (eq method :server/info)
                           (setf (org-repeat-by-cron--link-failures link) nil))
                         (funcall callback (cons kind value))))))
    (jsonrpc-async-request (org-repeat-by-cron--link-connection link) method params
                           :success-fn (deliver 'result) :error-fn (deliver 'error)
                           :timeout nil)))

(defun org-repeat-by-cron--when-silent (link function)
  "Mark LINK as silent and call FUNCTION, unless it answers in time.
Return the function to call when it does.  The time is counted in
ticks, so that a slow timer or command costs the program only one."
  (let ((ticks 10) (tick (/ org-repeat-by-cron--timeout 10.0)) timer)
    (cl-labels ((wait ()
                      (if (natnump (cl-decf ticks))
                          (setq timer (run-with-timer tick nil #'wait))
                        (cl-callf or (org-repeat-by-cron--link-fault link)
                          (format "did not answer within %s seconds" org-repeat-by-cron--timeout))
                        (funcall function))))
      (wait)
      (lambda () (cancel-timer timer)))))

(defun org-repeat-by-cron--await (link method params)
  "Send METHOD and PARAMS over LINK, and return the reply, or nil if none came.
Unlike `jsonrpc-request' before Emacs 30, this also works in a timer
that runs while another request is waiting."
  (let* ((process (org-repeat-by-cron--link-process link))
         (org-repeat-by-cron--timed t)
         (silence (make-symbol "silence"))
         (answered (org-repeat-by-cron--when-silent link (lambda () (throw silence nil))))
         reply)
    (unwind-protect
        (catch silence
          (org-repeat-by-cron--send link method params
                                    (lambda (value) (funcall answered) (setq reply value)))
          (while (and (not reply) (org-repeat-by-cron--usable-p link))
            ;; Emacs 30 hands a reply over in a timer, which the second call runs.
            (when (and (accept-process-output process 0.05) (not reply))
              (accept-process-output process 0))))
      (funcall answered)
      (unless reply (org-repeat-by-cron--close link)))
    reply))

(defun org-repeat-by-cron--call (method params)
  "Return the server's reply to METHOD and PARAMS.
If the server dies, try once more with a new one."
  (save-match-data
    (save-excursion
      (let ((tries 2) reply)
        (while (let ((link (org-repeat-by-cron--connect)))
                 (cond ((setq reply (org-repeat-by-cron--await link method params)) nil)
                       ((or (org-repeat-by-cron--link-fault link) (zerop (cl-decf tries)))
                        (org-repeat-by-cron--fail link))
                       (t))))
        reply))))

(defun org-repeat-by-cron--call-later (method params callback)
  "Send METHOD and PARAMS without waiting.  CALLBACK gets the reply, if one comes."
  (let* ((org-repeat-by-cron--may-ask nil)
         (link (org-repeat-by-cron--connect))
         ;; Requests to a silent server would fill the pipe, and then block.
         (answered (org-repeat-by-cron--when-silent link #'ignore)))
    (org-repeat-by-cron--send link method params
                              (lambda (reply) (funcall answered) (funcall callback reply)))))

(provide 'org-repeat-by-cron-server)
;;; org-repeat-by-cron-server.el ends here
